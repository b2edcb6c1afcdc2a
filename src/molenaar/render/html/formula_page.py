"""results/formulas/NAME.html: a user's formula on the test bench, on one self-contained page."""

import base64
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from importlib.metadata import version
from typing import Any

from molenaar.notation.names import Namer
from molenaar.render.figures import contours, drawn
from molenaar.render.tables import layouts, numbers
from molenaar.render.templating import fill

_CAPTION = "Relative tail errors in per cent, beside the column with the smallest mean error."


def formula_page(contents: Mapping[str, Any], name_of: Namer) -> str:
    entry = contents["entry"]
    drawing = partial(contours.OF_FAMILY[entry["distribution"]], formula=entry["id"])
    columns = [
        replace(
            layouts.of_errors(x, errors, name_of), title=f"The rows of Table {x}", caption=_CAPTION
        )
        for x, errors in contents["columns"].items()
    ]
    return fill(
        "formula.html.jinja",
        **{**contents, "columns": columns},
        version=version("molenaar"),
        laid_out=lambda pair: layouts.laid_out(pair[0], pair[1], name_of),
        ranks=contents["ranking"][1].to_dict("records"),
        picture=base64.b64encode(drawn(drawing, contents["contours"])["png"]).decode(),
        fixed=numbers.fixed,
        linked=(),
    )
