"""results/report.html: the whole study on one self-contained page."""

import base64
from collections import Counter
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path

import pandas as pd
from latex2mathml.converter import convert
from markupsafe import Markup

from molenaar.outputs import Shown
from molenaar.render import numbers, tables
from molenaar.render.templating import fill


def report(
    frames: Mapping[str, pd.DataFrame],
    items: Sequence[tuple[Shown, pd.DataFrame]],
    images: Sequence[str],
) -> str:
    pictures = {Path(x).stem: base64.b64encode(Path(x).read_bytes()).decode() for x in images}
    claims, atlas = frames["claims"], frames["atlas"]
    return fill(
        "report.html.jinja",
        version=version("molenaar"),
        items=items,
        laid_out=tables.laid_out,
        rows=lambda name: frames[name].to_dict("records"),
        pictures=pictures,
        math=lambda tex, display="inline": Markup(convert(tex, display=display)),
        fixed=numbers.fixed,
        agreement=frames["agreement"].set_index("part").to_dict("index"),
        routines=frames["phi-routines"].set_index("routine").to_dict("index"),
        repairs=frames["repairs"].set_index("rule").to_dict("index"),
        claims=claims.set_index("key").to_dict("index"),
        verdicts=Counter(claims.verdict),
        faults=Counter(frames["errata"].kind),
        outcomes=Counter(frames["orders"].query("stated == 'yes'").outcome),
        advice=frames["atlas-advice"]
        .set_index(["family", "part", "approximation"])
        .mean_absolute_tail_error,
        max_N=atlas.N.max(),
        atlas_cells=atlas.cells.sum() // atlas.approximation.nunique(),
        atlas_formulas=atlas.approximation.nunique(),
    )
