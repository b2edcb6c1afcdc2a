"""Taylor models: enclosures of a formula over a whole box of parameters.

`models` has the numbers, `functions` the arithmetic that a formula runs in, and `laurent` the
arithmetic for boxes that reach to infinite sizes, where the terms of a formula have poles.
`monomials` and `operators` serve the numbers; `ratios` and `symbol_values` the exact algebra.
"""
