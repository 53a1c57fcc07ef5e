"""Comparing two members of a chain at a point."""
