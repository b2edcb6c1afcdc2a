"""Enclosures, branch and bound, and the guarantees that follow from them."""
