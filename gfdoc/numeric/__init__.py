"""From a tree to its values: points of a domain, and sums, integrals and limits there."""
