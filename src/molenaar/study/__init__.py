"""The study: parameters go in, data frames come out. Each folder answers one question."""


def require(condition: object, what: str) -> None:
    """Stop the run unless `condition` holds. `what` says which evidence has failed."""
    if not condition:
        raise RuntimeError(f"the study's own check failed: {what}")
