"""Exact probabilities to 30 digits or more, in mpmath and whole numbers."""
