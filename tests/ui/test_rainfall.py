import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication, QLabel

from slopedesk import desk
from slopedesk.desk.gauges import put_rain
from slopedesk.ui.tasks import Cancelled, run_task
from slopedesk.ui.widgets.chart import ChartView
from tests.samples import BANK_L, STUDY, bank, one_year_of_rain


@pytest.fixture
def rainfall(user, lead):
    for code in ("001", "002"):
        desk.submit(lead, bank(code, "A"))
    put_rain(lead, [one_year_of_rain([BANK_L ** (1 / 0.6)])], ["001"])
    user.open(lead.path)
    user.press("Ctrl+6")
    return user.workspace


def legend(user):
    user.settle()
    return [series.label for series in user.workspace.findChild(ChartView).chart.series if series.label]


def test_typed_inputs_give_the_risk_and_errors_stand_beside_their_fields(user, rainfall):
    assert legend(user) == ["L = 16.13", "Storms (1)"]
    rainfall.editor.fields["sigma"].setFocus()
    user.type("2\t\t-100\t200\t450万\t")
    user.settle()
    assert "is too small. Give more than 0" in user.reads(rainfall.editor)
    rainfall.editor.fields["volume_m3"].setFocus()
    rainfall.editor.fields["volume_m3"].selectAll()
    user.type("100\t")
    user.settle()
    # A storm at L fails the slope half the time: 0.5 × (0.25 × 44.5 + 0.75 × 181.75) million yen.
    assert "¥73,718,750" in user.reads()
    assert user.survey.dossier("001").studies[0].inputs == STUDY | {"structure": "embankment"}


def test_a_half_typed_input_is_kept_with_its_own_slope(user, rainfall):
    rainfall.editor.fields["sigma"].setFocus()
    user.type("1.7")
    user.press("PgDown")
    assert rainfall.editor.values() == {"structure": "embankment"}
    assert (user.survey.dossier("001").studies[0].inputs["sigma"], user.survey.dossier("002").studies) == (1.7, ())


def test_restrictions_paste_from_excel_and_the_example_says_that_it_is_one(user, rainfall):
    rainfall.fill_from_example()
    grid = rainfall.editor.fields["stop"].grid
    grid.setFocus()
    grid.go_to(0)
    QGuiApplication.clipboard().setText("200\t\n120\t25\n")
    user.press("Ctrl+V")
    assert user.survey.dossier("001").studies[0].inputs["stop"] == [
        {"cumulative_mm": 200},
        {"cumulative_mm": 120, "hourly_mm": 25},
    ]
    assert {"Precast grid frame: L = 20.39", "Slow running", "Trains stopped", "Chance of failure"} <= set(legend(user))
    assert "not this slope's own" in user.reads(rainfall.results)


def test_rain_is_imported_named_and_tied_in_one_step(user, rainfall, tmp_path):
    rain = tmp_path / "download.csv"
    rain.write_text(
        "date,時,降水量(mm)\n" + "".join(f"2020-01-01,{hour},{int(hour in (1, 20))}\n" for hour in range(1, 25)),
        "cp932",
    )
    user.press("PgDown")

    def name_it(dialog):
        dialog.name.setText("東京")
        user.click("Import", dialog)

    user.files.append([rain])
    user.will(name_it)
    user.click("Import rain")
    assert (user.survey.dossier("002").slope.gauge, legend(user)[-1]) == ("東京", "Storms (2)")


def test_changed_ratings_are_announced_and_the_risks_updated(user, rainfall, lead):
    rainfall.fill_from_example()
    desk.submit(lead, bank("001", "B", protection=2))
    user.qtbot.waitUntil(lambda: "1 study rests on ratings, rain or other studies" in user.reads())
    assert legend(user)[:3] == ["Mean L = 18.26", "A: L = 16.13", "B: L = 20.39"]
    user.click("Update risks")
    assert "rests on ratings" not in user.reads()


def test_long_work_leaves_the_ui_thread_and_can_be_cancelled(user, rainfall):
    threads = []

    def endless(progress):
        threads.append(threading.current_thread())
        while True:
            progress(1, 2)
            threading.Event().wait(0.01)

    def cancel_when_shown():
        if dialog := QApplication.activeModalWidget():
            dialog.reject()

    QTimer(user.window, interval=10, timeout=cancel_when_shown).start()
    with pytest.raises(Cancelled):
        run_task(user.window, "Working", endless)
    assert [thread is threading.main_thread() for thread in threads] == [False]


def test_choosing_a_fit_that_fails_says_so_and_keeps_the_inputs(user, rainfall):
    rainfall.editor.show_values(STUDY | {"structure": "embankment"})
    rainfall.editor.fields["frequency"].setFocus()
    user.press("End")
    user.settle()
    assert "The frequency surface cannot be fitted" in user.reads()
    assert user.survey.dossier("001").studies[0].inputs == STUDY | {"structure": "embankment", "frequency": "fitted"}


def test_unknown_columns_are_mapped_and_wet_hours_get_their_period(user, rainfall, tmp_path):
    (path := tmp_path / "wet.csv").write_text("日時,P1\n2023/6/1 3:00,2\n2023/6/9 8:00,5\n", "utf-8")

    def map_it(dialog):
        assert "no column of hourly rain" in dialog.summary.text()
        choice = dialog.columns["rain"]
        choice.setCurrentIndex(choice.findText("P1"))
        choice.activated.emit(choice.currentIndex())
        user.will(give_period)
        user.click("Continue", dialog)

    def give_period(dialog):
        dialog.first.setText("2023/1/1")
        dialog.last.setText("2023/6/5")
        dialog.accept()
        assert "outside 2023-01-01 to 2023-06-05" in user.reads(dialog)
        dialog.last.setText("2023/12/31")
        dialog.name.setText("乙姫")
        user.will(lambda stations: user.click("Import", stations))
        dialog.accept()

    user.files.append([path])
    user.will(map_it)
    user.click("Import rain")
    assert user.survey.gauges["乙姫"].hours == 365 * 24


def test_a_column_can_be_chosen_after_reading_and_a_total_is_asked_about(user, rainfall, lead, tmp_path):
    hours = "".join(f"2023/6/1 {hour}:00,0,{hour}\n" for hour in range(8))
    (path := tmp_path / "two.csv").write_text("datetime,rain,checked\n" + hours, encoding="utf-8")

    def map_it(dialog):
        choice = dialog.columns["rain"]
        choice.setCurrentIndex(choice.findText("checked"))
        choice.activated.emit(choice.currentIndex())
        user.click("Continue", dialog)

    def choose(dialog):
        user.will(map_it)
        user.click("Sheet and columns", dialog)
        user.click("Import", dialog)

    user.files.append([path])
    user.will(choose)
    user.click("Import rain")
    assert "like a running total" in user.messages[-1]
    assert lead.rain(user.survey.gauges["two"]).summary().total_mm == 28


def test_a_range_is_no_fault_unless_one_of_its_ends_is(user, rainfall):
    def faults_with(text):
        rainfall.editor.fields["sigma"].setText(text)
        rainfall.flush()
        user.settle()
        labels = rainfall.editor.findChildren(QLabel)
        return [each.text() for each in labels if each.property("role") == "error" and each.text()]

    rainfall.fill_from_example()
    assert faults_with("1.5~2.5") == []
    (fault,) = faults_with("0~2.5")
    assert "0 is too small" in fault
