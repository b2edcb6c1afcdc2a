"""What is drawn is what the frames hold."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from molenaar.render.figures import axes as scales
from molenaar.render.figures import contours, statuses
from molenaar.render.figures.contour_labels import labelled_contours


def test_each_label_stands_on_the_contour_of_its_level_and_keeps_its_sign():
    axes = Figure(figsize=(4, 3)).subplots()
    x, y = np.linspace(-0.03, 0.03, 31), np.linspace(0, 1, 30)
    labelled_contours(axes, x, y, np.tile(x, (30, 1)), [-0.02, 0, 0.01, 0.5], signed=True)
    places = {text.get_text(): text.get_position() for text in axes.texts}
    assert {text: x for text, (x, _) in places.items()} == pytest.approx(
        {"−.02": -0.02, "0": 0, "+.01": 0.01}, abs=1e-6
    )
    assert all(0.15 < y < 0.85 for _, y in places.values())


def test_crowded_contours_get_no_label():
    axes = Figure(figsize=(4, 3)).subplots()
    x = np.linspace(0, 1, 200)
    labelled_contours(axes, x, x, np.tile(x, (200, 1)), [0.2, 0.5, 0.505], signed=False)
    assert [text.get_text() for text in axes.texts] == [".2"]


def test_the_levels_suit_the_errors():
    errors = np.geomspace(1e-4, 0.03, 101)
    assert contours._levels(errors, 2e-3) == [0.002, 0.005, 0.01, 0.02]
    assert contours._levels(errors, None)[0] == 2e-4
    assert contours._levels(errors, None, signed=True)[0] == 1e-3
    assert contours._levels(errors, 1e-5, signed=True) == [1e-5, 1e-4, 1e-3, 1e-2]
    assert contours._levels(errors * np.nan, None) == []


def test_the_boundary_of_bolshevs_lead_is_interpolated():
    line = pd.DataFrame({"p": [0.1, 0.2, 0.3, 0.4], "lead": [5, 3, -1, 2]})
    assert contours._first_zero(line) == 0.275
    assert np.isnan(contours._first_zero(line[:2])) and np.isnan(contours._first_zero(line[2:]))


def test_the_picture_of_the_cells_has_each_in_its_place():
    places = [(table, row, column) for table in "AB" for row in range(2) for column in range(3)]
    frame = pd.DataFrame(places, columns=["table", "row", "column"]).assign(status="match")
    frame.loc[[1, 11], "status"] = "scan_damage", "differs"
    figure = statuses.cells(frame)
    first, second = (mesh.get_array().tolist() for mesh in figure.axes[0].collections)
    assert (first, second) == ([[0, 2, 0], [0, 0, 0]], [[0, 0, 0], [0, 0, 3]])
    assert [line.get_xydata().tolist() for line in figure.axes[0].lines] == [[[7.5, 1.5]]]
    assert [text.get_text().split()[0] for text in figure.legends[0].texts] == ["10", *"0110"]


def test_scales():
    assert [*map(scales.short, (0.05, -0.5, 10.5, 0, 2e-7))] == [".05", "-.5", "10.5", "0", "2e-7"]
    assert scales.probit([0.5, 0.975]).tolist() == pytest.approx([0, 1.959963985])
