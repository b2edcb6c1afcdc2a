"""Faults in the sources."""
