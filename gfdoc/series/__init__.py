"""From a tree to its coefficients."""
