"""What `molenaar verify` prints."""

import pandas as pd

_MOST_PER_FILE = 5
_RERUN = "`make reproduce` or `molenaar run --forceall` recomputes them."


def origin(files: int, here: int, account: str) -> str:
    """Say where the files came from.

    `here` of them were computed in this directory, and `account` says when and where.
    """
    if here == files:
        return f"They were computed here, {account}."
    if here:
        return (
            f"Only {here} of the {files} files are as a run here wrote them, {account}. "
            f"The others show nothing about a rerun; {_RERUN}"
        )
    stored = (
        f"By their provenance.json these results were computed {account}"
        if account
        else "Nothing says when or where these results were computed"
    )
    return f"Nothing was rerun here. {stored}. {_RERUN}"


def outcome(differences: pd.DataFrame, files: int, here: int, account: str, tolerance: str) -> str:
    """Say that all files agree, or list the first differences in each; then their `origin`."""
    source = origin(files, here, account)
    if differences.empty and here == files:
        return f"All {files} files agree with the reference results ({tolerance}).\n{source}"
    if differences.empty:
        return f"{source}\nThe {files} stored files are like the reference results ({tolerance})."
    lines = []
    for file, in_file in differences.groupby("file", sort=False):
        lines += [
            f"{file}: {row.where}: the reference has {row.reference}, this run {row.found}"
            for row in in_file.head(_MOST_PER_FILE).itertuples()
        ]
        if len(in_file) > _MOST_PER_FILE:
            lines.append(f"{file}: {len(in_file) - _MOST_PER_FILE} more; --format csv lists all")
    count = f"{differences.file.nunique()} of {files} files differ ({tolerance})."
    return "\n".join([*lines, count, source])
