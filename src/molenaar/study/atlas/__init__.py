"""The errors over all tables and dense grids, reduced and summarised."""
