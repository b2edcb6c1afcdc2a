"""The printed tables, figures and worked examples, recomputed."""
