"""Proofs. search/ finds a certificate and may be wrong; kernel/ checks it and must not be."""
