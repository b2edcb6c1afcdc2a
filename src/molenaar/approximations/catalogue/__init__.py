"""Finding, defining, recommending and describing formulas."""
