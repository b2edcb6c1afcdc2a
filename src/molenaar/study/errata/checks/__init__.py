"""The computations that give an erratum its evidence. A row of errata.yaml names them.

Each returns a sentence, and stops the run if what it measures does not bear the row out.
"""
