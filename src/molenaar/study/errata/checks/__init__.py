"""The computations that give an erratum its evidence. A row of errata.yaml names them.

A check returns its sentences, and stops the run if what it measures does not bear the row out.
Besides the arguments in the row it may ask, by name, for `cells` (the row's own cells of the
comparison), `judged` (all of them) and `boundaries`.
"""
