"""Numerical methods for infinite processes, one file each. They see callables, never formulas."""
