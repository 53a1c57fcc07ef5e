"""From a tree to a function of its variables: all that takes finitely many steps. series/ and numeric/ add the rest."""
