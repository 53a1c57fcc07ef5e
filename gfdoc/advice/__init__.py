"""All that asks the checker again: repairs, missing conditions, and why a mutant survives."""
