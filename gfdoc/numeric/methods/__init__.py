"""Numerical methods for infinite processes. They see callables, never formulas.

Each returns an Estimate, or declines: with None or no estimate where it does not apply, and else with an Obstacle.
Sizes and errors are logarithms to base 2, so a threshold is a number of bits.
"""
