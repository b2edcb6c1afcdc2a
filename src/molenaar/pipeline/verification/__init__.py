"""The reference results that the package ships, and the comparison of a run with them."""
