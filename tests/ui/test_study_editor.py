"""The editor that every kind of study gets from its inputs."""

from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLabel, QLineEdit, QPushButton

from slopedesk.desk import run_study
from slopedesk.display import look
from slopedesk.display.language import say, speaking
from slopedesk.messages import UserError, msg
from slopedesk.studies import KINDS, study_of
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import InputError, checked, described
from slopedesk.studies.site import Site
from slopedesk.ui.studies.editor import StudyEditor
from slopedesk.ui.studies.flat import flat_lines, nested_rows

BLOCKS = described(study_of("rail-rockfall").inputs)[0].columns


@pytest.fixture
def editor_of(qtbot):
    def make(kind, values):
        editor = StudyEditor(study_of(kind))
        qtbot.addWidget(editor)
        editor.show_values(values)
        return editor

    return make


def meaning(kind, values):
    """The inputs in force, or else where they are wrong."""
    try:
        return checked(study_of(kind).inputs, values)
    except InputError as error:
        return set(error.by_place)


def result(kind, values):
    try:
        return run_study(kind, values).result.model_dump_json()
    except UserError as error:
        return str(error)


def said(widget):
    return [each.text() for each in widget.findChildren(QLabel) if each.property("role") == "error" and each.text()]


@pytest.mark.parametrize("kind", KINDS)
def test_every_start_comes_back_from_the_editor_with_the_same_inputs_and_result(editor_of, kind):
    editor = editor_of(kind, {})
    for start in study_of(kind).starts(Site()):
        editor.show_values(start.values)
        editor.finish_editing()
        assert meaning(kind, editor.values()) == meaning(kind, start.values)
        assert result(kind, editor.values()) == result(kind, start.values)


@pytest.mark.parametrize("tongue", ["en", "ja"])
@pytest.mark.parametrize("kind", KINDS)
def test_every_table_survives_a_trip_through_a_spreadsheet(kind, tongue):
    study = study_of(kind)
    with speaking(tongue):
        for start in study.starts(Site()):
            values = study.kept(start.values, Site())
            tables = [each for each in described(study.inputs) if each.shape == "table" and values.get(each.key)]
            back = {
                each.key: nested_rows(each.columns, flat_lines(each.columns, values[each.key], Site()), Site())
                for each in tables
            }
            if meaning(kind, {**values, **back}) != meaning(kind, values):  # a limit may come back as text
                assert result(kind, {**values, **back}) == result(kind, values)


def test_a_value_that_is_not_edited_keeps_every_digit(editor_of):
    values = example_values("life-cycle") | {"discount_rate": 1 / 30, "measures": [{"name": "A", "cost": 1e6 / 3}]}
    editor = editor_of("life-cycle", values)
    table = editor.fields["measures"]
    table.detail.controls["year"].setText("３")
    table.detail.controls["removes_risk"].click()
    assert editor.values() == values | {"measures": [{"name": "A", "cost": 1e6 / 3, "year": 3, "removes_risk": True}]}
    assert type(editor.values()["measures"][0]["year"]) is int


def test_each_row_keeps_its_own_tables_as_rows_are_chosen_moved_and_removed(editor_of):
    first, second = {"name": "A", "measures": [{"name": "Net"}]}, {"name": "B", "reach": {"short": 1}}
    blocks = editor_of("rail-rockfall", {"blocks": [first, second]}).fields["blocks"]
    blocks.grid.go_to(1)
    measures = blocks.detail.controls["measures"]
    assert measures.given() is None
    measures.grid.rows.setData(measures.grid.rows.index(0, 0), "Fence")
    measures.detail.controls["reach"].controls["stops"].setText("0.25")
    blocks.finish_editing()
    second = second | {"measures": [{"name": "Fence", "reach": {"stops": 0.25}}]}
    blocks.grid.move_row(-1)
    blocks.finish_editing()
    assert blocks.given() == [second, first]
    blocks.grid.remove_rows()
    blocks.finish_editing()
    assert blocks.given() == [first]


def test_the_fields_of_a_new_row_stay_in_sight_from_the_blank_row_under_it(editor_of):
    table = editor_of("life-cycle", {"measures": [{"name": "A", "cost": 1}]}).fields["measures"]
    table.grid.go_to(1)
    table.grid.rows.setData(table.grid.rows.index(1, 0), "B")
    table.grid.go_to(2)
    assert table.detail.isVisibleTo(table)
    table.detail.controls["cost"].setText("2")
    table.finish_editing()
    table.grid.rows.setData(table.grid.rows.index(2, 0), "C")
    table.finish_editing()
    assert table.given() == [{"name": "A", "cost": 1}, {"name": "B", "cost": 2}, {"name": "C"}]


def test_a_click_on_the_chosen_cell_opens_no_editor_later_over_what_is_being_typed(editor_of):
    grid = editor_of("sheet-calibration", {}).fields["records"].grid
    assert not grid.editTriggers() & grid.EditTrigger.SelectedClicked


def test_a_problem_stands_beside_its_field_or_names_its_row_and_column(editor_of):
    block = example_values("rail-rockfall")["blocks"][0] | {"name": "A", "measures": []}
    values = {
        "blocks": [
            block | {"hit": 2},
            block | {"name": "B", "measures": [{"name": "Net", "cost": "dear"}], "grade": "Z"},
        ]
    }
    editor = editor_of("rail-rockfall", values)
    with pytest.raises(InputError) as refused:
        run_study("rail-rockfall", values)
    editor.show_problems(refused.value.by_place)
    blocks = editor.fields["blocks"]
    assert said(blocks.detail) == ["2 is too large. Give 1 or less."]
    assert [each.accessibleName() for each in editor.findChildren(QLineEdit) if each.property("invalid")] == [
        "Hits a train Pc"
    ]
    assert (
        "B › Inspection grade: Choose one from the list.\nB › Measures › Net › Cost: “dear” is not a number."
        in said(blocks)
    )
    blocks.grid.go_to(1)
    assert blocks.detail.controls["measures"].grid.rows.problems == {(0, "cost"): "“dear” is not a number."}


def test_thousands_of_flat_lines_become_rows_with_their_measures(editor_of):
    lines = [f"{kind}\tR{at}\t{at + 1}万\t0.01" for kind in ("Net", "Fence", "Bolt") for at in range(1000)]
    QGuiApplication.clipboard().setText("\n".join(["Measure\tRock block\tCost (yen)\tHits a train Pc", *lines]))
    blocks = editor_of("rail-rockfall", {}).fields["blocks"]
    blocks.paste_all()
    assert len(blocks.given()) == 1000
    measures = [{"name": name, "cost": 10_000_000} for name in ("Net", "Fence", "Bolt")]
    assert blocks.given()[-1] == {"name": "R999", "hit": 0.01, "measures": measures}


@pytest.mark.parametrize(
    ("lines", "problem"),
    [
        ([["name", "hit"], ["A", "0.1"], ["", "0.2"]], "Lines 2 and 3 have one name, but differ in Hits a train Pc"),
        ([["name", "hit", "Colour"], ["A", "0.1", "red"]], "no column “Colour”"),
        ([["name", "hit"], ["A", "0.1", "stray"]], "Line 2 has a cell with no column"),
    ],
)
def test_a_paste_that_would_lose_a_cell_is_refused(lines, problem):
    with pytest.raises(UserError, match=problem):
        nested_rows(BLOCKS, lines, Site())


def test_a_paste_into_a_wide_table_fills_the_columns_out_of_sight(editor_of):
    table = editor_of("life-cycle", {}).fields["measures"]
    QGuiApplication.clipboard().setText("Piles\t5\t1,000\t\t20\t\tはい\t30\n")
    table.grid.paste()
    assert table.given() == [
        {"name": "Piles", "year": 5, "cost": 1000, "maintenance_per_year": 20, "removes_risk": True, "life_years": 30}
    ]


def test_a_range_is_typed_in_a_cell_of_a_nested_table_and_shown_again(editor_of):
    blocks = editor_of("rail-rockfall", {"blocks": [{"name": "A", "measures": [{"name": "Net"}]}]}).fields["blocks"]
    rows = blocks.detail.controls["measures"].grid.rows
    rows.setData(rows.index(0, 1), "2 (1.5~2.5)")
    assert blocks.given()[0]["measures"] == [{"name": "Net", "cost": {"value": 2, "low": 1.5, "high": 2.5}}]
    assert all(part in rows.text(0, 1) for part in ("2 (", "1.5", "2.5"))


@pytest.mark.parametrize("is_chosen", [False, True])
def test_a_cell_with_a_problem_is_tinted_and_its_text_stays_in_sight(editor_of, is_chosen):
    editor = editor_of("network", {"links": [{"name": "MMMM"}]})
    editor.show_problems({("links", 0, "name"): msg("Give a value.")})
    grid = editor.fields["links"].grid
    if is_chosen:
        grid.go_to(0)
    cell = grid.viewport().grab(grid.visualRect(grid.rows.index(0, 0)).adjusted(3, 3, -3, -3)).toImage()
    dots = [cell.pixelColor(x, y) for x in range(cell.width()) for y in range(cell.height())]
    assert Counter(dot.name() for dot in dots).most_common(1)[0][0] == look.DANGER_PALE
    assert min(dot.lightness() for dot in dots) < 110


def test_a_link_is_typed_with_both_its_ends_and_every_table_of_a_network_takes_a_paste(editor_of):
    editor = editor_of("network", {})
    assert [each.key for each in editor.fields["links"].grid.rows.columns] == ["name", "start", "end"]
    for table in (editor.fields[key] for key in ("links", "places", "pairs")):
        assert "Paste table" in [each.text() for each in table.findChildren(QPushButton) if each.isVisibleTo(table)]


@pytest.mark.parametrize("given", [{}, {"curves": "izu"}])
def test_a_list_offers_its_default_once(editor_of, given):
    editor = editor_of("regional-fragility", given)
    curves = editor.fields["curves"]
    assert list(map(curves.itemText, range(curves.count()))) == [
        "The Izu presets",
        "A saved fit",
        "Fitted to the inventory",
    ]
    assert editor.values() == given


@pytest.mark.parametrize(
    ("kind", "key", "text", "value"),
    [
        ("life-cycle", "discount_rate", "4%", 0.04),
        ("life-cycle", "discount_rate", "０．７ ％", 0.007),
        ("life-cycle", "discount_rate", "2%〜4%", {"low": 0.02, "high": 0.04}),
        ("life-cycle", "discount_rate", "0.04±25%", {"value": 0.04, "low": 0.03, "high": 0.05}),
        ("stability-3d", "dangerous_percent", "4%", 4),
        ("life-cycle", "asset_value", "4%", "4%"),
        ("event-tree", "events_per_year", "1/50", 0.02),
        ("event-tree", "events_per_year", "1/100〜1/50", {"low": 0.01, "high": 0.02}),
        ("event-tree", "events_per_year", "1/0", "1/0"),
        ("life-cycle", "discount_rate", "4%4", "4%4"),
    ],
)
def test_a_number_with_no_unit_or_a_frequency_can_be_typed_as_a_share(editor_of, kind, key, text, value):
    editor = editor_of(kind, {})
    editor.fields[key].setText(text)
    assert editor.values()[key] == value


@pytest.mark.parametrize("tongue", ["en", "ja"])
def test_a_blocks_falls_a_year_can_be_typed_as_a_fraction(editor_of, tongue):
    with speaking(tongue):
        blocks = editor_of("rail-rockfall", {"blocks": [{"name": "A"}]}).fields["blocks"]
        blocks.detail.controls["falls_per_year"].setText("１／５０")
        blocks.finish_editing()
    assert blocks.given() == [{"name": "A", "falls_per_year": 0.02}]


def test_each_of_the_ten_losses_is_named_and_a_blank_one_keeps_its_place(editor_of):
    block = example_values("rail-rockfall")["blocks"][0] | {"losses": list(range(10))}
    editor = editor_of("rail-rockfall", {"blocks": [block]})
    losses = editor.fields["blocks"].detail.controls["losses"]
    rows = losses.grid.rows
    assert rows.rowCount() == 10
    assert rows.headerData(7, Qt.Orientation.Vertical) == "8 A train runs into it and derails"
    assert [action.text() for action in losses.grid.actions()] == ["Copy", "Paste"]
    for at in (4, 9):
        rows.setData(rows.index(at, 0), "")
    values = editor.values()
    assert values["blocks"][0]["losses"] == [0, 1, 2, 3, "", 5, 6, 7, 8, ""]
    with pytest.raises(InputError) as refused:
        run_study("rail-rockfall", values)
    editor.show_values(values)
    editor.show_problems(refused.value.by_place)
    assert rows.problems == {(4, "losses"): "Give a value.", (9, "losses"): "Give a value."}
    assert said(losses)[0].startswith("5 Hits and derails a train, passes over: Give a value.")


@pytest.mark.parametrize("tongue", ["en", "ja"])
def test_the_ten_losses_fit_beside_their_names(editor_of, qtbot, tongue):
    with speaking(tongue):
        editor = editor_of("rail-rockfall", example_values("rail-rockfall"))
        editor.setFixedWidth(455)
        editor.show()
        grid = editor.fields["blocks"].detail.controls["losses"].grid
        qtbot.waitUntil(lambda: grid.columnWidth(0) <= grid.viewport().width() < 300)


def test_a_pasted_loss_too_many_is_in_sight(editor_of):
    blocks = editor_of("rail-rockfall", {"blocks": [{"name": "A"}]}).fields["blocks"]
    grid = blocks.detail.controls["losses"].grid
    QGuiApplication.clipboard().setText("\n".join(map(str, range(11))))
    grid.paste()
    assert (blocks.given()[0]["losses"], grid.rows.text(10, 0), grid.rows.rowCount()) == (list(range(11)), "10", 11)


def test_a_long_note_is_all_in_sight(editor_of, qtbot):
    editor = editor_of("life-cycle", {"note": "Borehole 3 was lost in the flood. " * 12})
    editor.resize(450, 600)
    editor.show()
    note = editor.fields["note"]
    qtbot.waitUntil(lambda: note.height() > 4 * note.fontMetrics().height() and not note.verticalScrollBar().maximum())


def test_a_number_out_of_bounds_is_told_as_it_is_typed():
    with pytest.raises(InputError) as refused:
        run_study("rock-paths", example_values("rock-paths") | {"rocks": 10**9, "mass_kg": -5.0})
    assert sorted(map(say, refused.value.by_place.values())) == [
        "-5 is too small. Give 0.001 or more.",
        "1,000,000,000 is too large. Give 1,000,000 or less.",
    ]


def test_a_place_says_what_its_numbers_are(editor_of):
    fault = editor_of("regional-fragility", {}).fields["fault"]
    assert any("not latitude and longitude" in each.text() for each in fault.findChildren(QLabel))


@pytest.mark.parametrize("header", [[], [["gal", "Rate"]]])
def test_a_tables_rows_are_counted_with_or_without_a_header(editor_of, header):
    hazard = editor_of("seismic-risk", {"hazard": [*header, [100, "5%"], [200, 0.01]]}).fields["hazard"]
    assert "2 rows" in [each.text() for each in hazard.findChildren(QLabel)]


def test_a_range_in_a_sections_table_is_no_fault(editor_of):
    editor = editor_of("rock-paths", example_values("rock-paths") | {"normal_restitution": [{"low": 0.3, "high": 0.4}]})
    assert said(editor) == []
    editor.show_values(editor.values() | {"normal_restitution": [1.5]})
    assert "1.5 is too large" in said(editor)[0]
