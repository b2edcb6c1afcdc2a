"""Events in words."""


def event_label(tail: str, bound: int) -> str:
    return f"X {'≥' if tail == 'upper' else '≤'} {bound}"
