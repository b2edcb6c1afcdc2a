"""The small tables and the numbers in the running text, recomputed.

Each function takes the arithmetic, so that it can be run with the true Φ and with that of 1970.
"""
