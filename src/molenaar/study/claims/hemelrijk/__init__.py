"""Hemelrijk's rule for choosing between the normal and the χ² approximation (section IV.2d)."""
