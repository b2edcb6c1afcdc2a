"""Exact probabilities in float64, for arrays and for whole blocks of distributions."""
