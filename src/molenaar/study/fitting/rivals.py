"""What each of our formulas is measured against."""

# For each of ours, the formulas of about the same labour. The fit measures against the first.
RIVALS = {
    "fitted_log": ("skovgaard", "hypergeometric_saddlepoint_2"),
    "fitted_root": ("IV.2.45",),
}
