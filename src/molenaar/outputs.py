"""Each result is declared once, on the function that computes its frame.

The rules, the table and figure files, the report and the manifest all follow from these
declarations. A function's parameters name the frames that it needs, with _ for - and for the
point; the parameter `settings` gets its job's part of the config.
"""

import inspect
import pkgutil
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, NamedTuple, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])
STUDY = "molenaar.study"


@dataclass(frozen=True)
class Shown:
    """How a frame is shown. It is stored with the frame, so the renderer needs nothing else."""

    kind: str  # table, listing (a table that is written whole, as results/NAME.csv) or figure
    name: str
    section: str  # Of the report.
    title: str
    caption: str
    layout: str = "columns"  # Of a table: columns, printed or text. Of a figure: its drawing.
    folded: bool = True  # In the report, a table is one click away.
    formats: Mapping[str, str] = field(default_factory=dict)  # By column; the default is .4g.
    hidden: tuple[str, ...] = ()
    options: Mapping[str, Any] = field(default_factory=dict)  # For the layout or the drawing.


class Output(NamedTuple):
    """A declared result: the function that computes its frame, and where that is stored."""

    name: str
    path: str
    compute: Callable[..., Any]
    shown: Shown | None

    @property
    def needs(self) -> list[str]:
        """The names of the frames, or the settings, that the function takes."""
        return list(inspect.signature(self.compute).parameters)


_OUTPUTS: dict[str, Output] = {}


def as_parameter(name: str) -> str:
    """An output's name as the name of a Python parameter."""
    return re.sub(r"\W", "_", name)


def _declare(name: str, shown: Shown | None, path: str = "") -> Callable[[Function], Function]:
    def enter(function: Function) -> Function:
        if as_parameter(name) in _OUTPUTS:
            raise ValueError(f"the output {name} is declared twice")
        place = path or f"results/work/{name}.parquet"
        _OUTPUTS[as_parameter(name)] = Output(name, place, function, shown)
        return function

    return enter


def frame(name: str, path: str = "") -> Callable[[Function], Function]:
    """Declare a frame for other functions to use, or with `path` a parquet file of the results."""
    return _declare(name, None, path)


def table(
    name: str, *, section: str, title: str, caption: str, **how: Any
) -> Callable[[Function], Function]:
    """Declare results/tables/NAME in Markdown, CSV and LaTeX. `how` sets fields of `Shown`."""
    return _declare(name, Shown("table", name, section, title, " ".join(caption.split()), **how))


def listing(
    name: str, *, section: str, title: str, caption: str, **how: Any
) -> Callable[[Function], Function]:
    """Declare results/NAME.csv, with every column and unrounded."""
    return _declare(name, Shown("listing", name, section, title, " ".join(caption.split()), **how))


def figure(
    name: str, *, section: str, title: str, caption: str, drawing: str, **options: Any
) -> Callable[[Function], Function]:
    """Declare figures/NAME as PNG and PDF. `drawing` is MODULE.FUNCTION in `render.figures`."""
    text = " ".join(caption.split())
    return _declare(
        f"figure-{name}", Shown("figure", name, section, title, text, drawing, options=options)
    )


def declared(question: str = "") -> list[Output]:
    """The outputs of a folder or module of the study, such as "claims", or of the whole of it."""
    root = import_module(f"{STUDY}.{question}".rstrip("."))
    for module in pkgutil.walk_packages(getattr(root, "__path__", []), f"{root.__name__}."):
        import_module(module.name)
    own = [
        output
        for output in _OUTPUTS.values()
        if f"{output.compute.__module__}.".startswith(f"{root.__name__}.")
    ]
    return sorted(own, key=lambda output: output.compute.__module__)


def needed(question: str) -> list[Output]:
    """The outputs of other questions that this one is computed from."""
    everything = {as_parameter(output.name): output for output in declared()}
    own = declared(question)
    wanted = dict.fromkeys(name for output in own for name in output.needs if name in everything)
    return [everything[name] for name in wanted if everything[name] not in own]


def computed(question: str, given: Mapping[str, Any]) -> list[tuple[Output, Any]]:
    """Each output of the question with its frame. Every function is called once."""
    values = {as_parameter(name): value for name, value in given.items()}
    results: dict[Callable[..., Any], Any] = {}

    def of(output: Output) -> Any:
        if output.compute not in results:
            arguments = [values[x] if x in values else of(_OUTPUTS[x]) for x in output.needs]
            results[output.compute] = output.compute(*arguments)
        return results[output.compute]

    return [(output, of(output)) for output in declared(question)]
