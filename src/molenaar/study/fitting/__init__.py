"""The constants of our own formulas, and their errors on sizes that the fit never saw."""
