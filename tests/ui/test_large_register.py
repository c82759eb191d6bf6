"""What the window does in place of waiting, with the limits lowered so that a small register counts as large."""

import gc
import threading
import time
import weakref
from dataclasses import replace
from random import Random

import pytest
from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QPushButton

from slopedesk import desk
from slopedesk.desk import Desk, Finding, Slope, safekeeping
from slopedesk.desk.demo.material import RATERS, rating_of, specimens
from slopedesk.desk.ratings import put_ratings
from slopedesk.desk.slopes import put_slopes
from slopedesk.display.blocks import Table
from slopedesk.display.lazy_rows import LazyRows, sort_values
from slopedesk.engine.progress import unwatched
from slopedesk.ui import bench, chores, tasks
from slopedesk.ui.garbage import Collector
from slopedesk.ui.widgets import table


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setattr(bench, "_MOST_SLOPES_READ_IN_PLACE", 0)
    monkeypatch.setattr(table, "_MOST_ROWS_SORTED_IN_PLACE", 0)
    monkeypatch.setattr(chores, "_SLICE_SECONDS", 0)
    with Desk.create(tmp_path / "large.slopedesk", "A") as made:
        put_slopes(made, [Slope(f"K-{n}", f"沢{200 - n}", latitude=39 + n / 1e3, longitude=141) for n in range(1, 121)])
    return made.path


def test_the_map_ends_with_the_last_search_and_the_order_is_kept(user, path):
    user.open(path)
    page = user.workspace
    page.table.horizontalHeader().setSortIndicator(1, Qt.SortOrder.AscendingOrder)
    for text in ("k-1", "k-11"):
        page.search.setText(text)
    expected = [f"k-{n}" for n in (*range(119, 109, -1), 11)]
    assert page.table.keys() == expected
    user.settle()
    assert {key for layer in page.map.canvas.map.markers for key in layer.keys} == set(expected)
    assert "11 of 120 slopes" in user.reads()


def test_work_goes_on_during_the_backup_and_outside_changes_are_read_on_another_thread(user, path, monkeypatch):
    user.open(path)
    opened, may_end, back_up = user.window.shell.bench, threading.Event(), safekeeping.back_up_apart
    assert len(desk.backups(path)) == 1
    with Desk.open(path, "B") as other:
        desk.add_slope(other, Slope("L-1"))
    readers, refresh = [], opened.desk.refresh
    monkeypatch.setattr(opened.desk, "refresh", lambda: readers.append(threading.current_thread()) or refresh())
    monkeypatch.setattr(safekeeping, "back_up_apart", lambda path: may_end.wait(30) and back_up(path))
    opened.back_up_if_due(after=1)
    opened.take_in_outside_changes()
    assert ("l-1" in user.workspace.table.keys(), len(desk.backups(path))) == (True, 1)  # noqa: SIM118
    assert readers
    assert threading.main_thread() not in readers
    may_end.set()
    user.settle()
    assert len(desk.backups(path)) == 2
    assert desk.check(desk.backups(path)[0].path) == []


def test_cancel_is_offered_only_for_work_that_it_can_stop(user, path, monkeypatch):
    user.open(path)
    opened, offered, seen = user.window.shell.bench, [], threading.Semaphore(0)

    def look():
        if (dialog := QApplication.activeModalWidget()) and not dialog.property("seen"):
            dialog.setProperty("seen", True)
            offered.append([each.text() for each in dialog.findChildren(QPushButton) if each.isVisible()])
            dialog.reject()
            seen.release()

    monkeypatch.setattr(tasks, "SECONDS_BEFORE_PROGRESS", 0)
    (timer := QTimer(interval=5, timeout=look)).start()
    assert opened.compute(lambda: seen.acquire(timeout=30) and "whole") == "whole"
    assert opened.wait_for("", lambda progress: seen.acquire(timeout=30) and progress(1, 2)) is None
    timer.stop()
    assert offered == [[], ["Cancel"]]


def test_each_workspaces_short_cuts_sort_as_its_cells_do(user, path):
    first, random = specimens()[0], Random(3)
    made = [replace(first, slope=Slope(f"K-{n}"), activity=random.random(), seed=n) for n in range(1, 13)]
    with Desk.open(path, "A") as it:
        put_ratings(it, [rating_of(each, rater) for each in made for rater in RATERS if random.random() < 0.8])
        desk.assign(it, "ahp-karte", list(RATERS), [f"K-{n}" for n in range(8, 16)], per_slope=2)
        desk.record_findings(it, {"K-3": [Finding(True, "2020-07-04", "rain")], "K-2": [Finding(False)]})
    user.open(path, blind=True)
    for name in ("register", "agree", "team", "validate"):
        user.window.shell.show_workspace(name)
        shown = [view.model().table for view in user.workspace.findChildren(table.TableView)]
        (quick,) = (each for each in shown if isinstance(each.rows, LazyRows) and each.rows.values)
        plain = Table(quick.columns, list(quick.rows))
        for column in range(len(plain.columns)):
            assert sort_values(quick, column, unwatched) == sort_values(plain, column, unwatched)


def test_a_chore_gives_way_to_the_next(qtbot, monkeypatch):
    monkeypatch.setattr(chores, "_SLICE_SECONDS", 0)
    owner, done = QObject(), []
    chore = chores.Chore(owner)
    chore.start(chores.for_each(range(1000), done.append))
    begun = len(done)
    chore.start(chores.for_each(range(-200, 0), done.append))
    qtbot.waitUntil(lambda: not chore.is_waiting)
    assert begun < 1000
    assert done == [*range(begun), *range(-200, 0)]


def test_a_chore_rests_while_the_user_waits_for_a_task(qtbot, monkeypatch):
    monkeypatch.setattr(chores, "_SLICE_SECONDS", 0)
    monkeypatch.setattr(tasks, "SECONDS_BEFORE_PROGRESS", 0)
    owner, done = QObject(), []
    chore = chores.Chore(owner)
    chore.start(chores.for_each(range(1000), done.append))
    begun = len(done)
    tasks.run_task(None, "Waiting", lambda progress: time.sleep(0.1))
    assert len(done) == begun
    qtbot.waitUntil(lambda: len(done) == 1000)


def test_a_cycle_that_is_set_aside_is_freed_in_the_end(qapp):
    class Loop:
        def __init__(self):
            self.itself = self

    collector = Collector(QApplication.instance())
    try:
        loop, bulk = weakref.ref(Loop()), [[] for _ in range(50_000)]
        collector.collect()
        assert (loop() is not None, gc.get_freeze_count() > len(bulk)) == (True, True)
        collector.collect_all()
        assert loop() is None
    finally:
        collector.setParent(None)
        gc.unfreeze()
        gc.enable()
