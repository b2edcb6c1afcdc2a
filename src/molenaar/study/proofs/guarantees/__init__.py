"""From which size each formula keeps within a tolerance, over the ranges in the config."""
