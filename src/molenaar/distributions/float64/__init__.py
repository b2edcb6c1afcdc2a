"""Exact probabilities in float64.

`tails`, `quantiles` and `fisher` each hold a routine for single numbers, built on `entries`.
`evaluation` applies them to a caller's arguments, through `compilation` for long arrays and through
`fallback` for numbers beyond float64. `blocks` walks through whole distributions, for the study.
"""
