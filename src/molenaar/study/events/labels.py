"""Events in words."""


def event_label(tail: str, bound: int) -> str:
    """X ≤ bound for the lower tail, and X ≥ bound for the upper."""
    return f"X {'≥' if tail == 'upper' else '≤'} {bound}"
