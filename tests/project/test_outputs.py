import pytest
from support import ROOT

from molenaar import outputs
from molenaar.render.figures import drawing_of


def test_every_table_and_figure_has_a_place_in_the_report_and_a_way_to_be_shown():
    template = (ROOT / "src/molenaar/render/templates/report.html.jinja").read_text("utf-8")
    shown = [output.shown for output in outputs.declared() if output.shown]
    assert [x.name for x in shown if f'contents("{x.section}")' not in template] == []
    assert all(callable(drawing_of(x)) for x in shown if x.kind == "figure")


def test_a_question_needs_just_the_frames_that_it_does_not_compute():
    assert {x.name for x in outputs.needed("comparison")} == {"cells", "values", "terms"}
    assert outputs.needed("monograph.figures") == []


def test_functions_get_their_frames_by_name_and_are_called_once(monkeypatch):
    monkeypatch.setattr(outputs, "_OUTPUTS", {})
    calls = []

    def first(settings, given_x):
        calls.append(settings)
        return settings + given_x

    def second(a_1):
        return 2 * a_1

    first.__module__ = second.__module__ = "molenaar.study.events.labels"
    outputs.table("b", section="s", title="T", caption="two\n  lines")(second)
    outputs.frame("a.1", "results/a.parquet")(outputs.frame("twin")(first))
    found = outputs.computed("events", {"settings": 1, "given-x": 10})
    assert [(x.path, value) for x, value in found] == [
        ("results/work/b.parquet", 22),
        ("results/work/twin.parquet", 11),
        ("results/a.parquet", 11),
    ]
    assert calls == [1] and found[0][0].shown.caption == "two lines"
    with pytest.raises(ValueError, match="a-1 is declared twice"):
        outputs.frame("a-1")(first)
