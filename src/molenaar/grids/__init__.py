"""The parameter values that a user asks for: ranges, grid files and sweeps."""
