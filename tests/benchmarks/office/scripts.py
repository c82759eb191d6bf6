"""What the benchmark's user does in the window. Each act is timed until the widget that answers it has been painted."""

import itertools
import os
import time

from PySide6.QtCore import QEvent, QEventLoop, QObject, QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from slopedesk.ui.tasks import Latest
from tests.benchmarks.office.figures import peak_mb

KARTES = 55  # enough to meet a routine backup
PAUSE_MS = 30  # between keys, which is faster than anyone types

now = time.process_time if os.environ.get("SLOPEDESK_BENCH_CPU") else time.perf_counter


def run(script, window, started):
    _until_painted(window.shell.current.table.viewport(), lambda: None)
    usable = {"usable": time.time() - started, "usable_cpu": time.process_time()}
    return {"shown": window.shown[0], **usable, **globals()[script](window), "mb": peak_mb()}


def starting(window):
    """Also how long the work that follows the table goes on, and the longest that it holds up the window."""
    began, pulse = now(), _Pulse()
    _settle(window)
    return {"settled": now() - began, "stall": pulse.longest()}


def hasty(window):
    """What is asked the moment that the table shows: a search, a sort by name, and then the dearest sort."""
    page = window.shell.current
    table = page.table
    search = _until_painted(table.viewport(), lambda: QTest.keyClick(page.search, "k"))
    return {"search": search, "name": _sort(table, 1), "status": _sort(table, table.model().columnCount() - 1)}


def listing(window):
    """Each sort, filter and search once, so every time is a first time. The map is showing."""
    page = window.shell.current
    table, times = page.table, {"sort": [], "filter": [], "map": []}

    def narrow(act):
        began = now()
        times["filter"].append(_until_painted(table.viewport(), act))
        _wait(lambda: page.map.canvas.map is not before and not page.map.canvas.is_drawing)
        times["map"].append(now() - began)

    _settle(window)
    for column in range(table.model().columnCount()):
        for _ in ("rising", "falling"):
            _settle(window)
            times["sort"].append(_sort(table, column))
    choose = [lambda: QTest.keyClick(page.filter, Qt.Key.Key_Down)] * (page.filter.count() - 1)
    keys = ["k", "-", "1", "2", *[Qt.Key.Key_Backspace] * 4]
    typing = [lambda key=key: QTest.keyClick(page.search, key) for key in keys]
    for act in (*choose, lambda: QTest.keyClick(page.filter, Qt.Key.Key_Home), *typing):
        _settle(window)
        before = page.map.canvas.map
        narrow(act)
    return times


def rating(window):
    """Whole kartes by the keyboard. Every mark differs from the last, so that each is stored."""
    window.shell.show_workspace("rate")
    page, times = window.shell.current, {"mark": [], "next": []}
    window.activateWindow()
    _settle(window)

    def press(key):
        _pause()
        return _until_painted(page.state, lambda: QTest.keyClick(QApplication.focusWidget(), key))

    for number in range(KARTES):
        key = page.bench.slope_key
        for digit in "55":
            press(digit)
        times["mark"] += [press("12"[(number + place) % 2]) for place in range(len(page.sheet.form.scored))]
        times["next"].append(press(Qt.Key.Key_Return))
        assert page.bench.slope_key != key
        assert page.bench.desk.survey.dossiers[key].rating_by(page.bench.rater, page.bench.form_id).intuition == 55
    return times


def visiting(window):
    """For each workspace and History: the time until it is complete, and the longest stall on the way."""
    from slopedesk.ui.register.history_dialog import HistoryDialog
    from slopedesk.ui.shell import WORKSPACES

    shell, times = window.shell, {}
    visits = {name: lambda name=name: shell.show_workspace(name) for name in list(WORKSPACES)[1:]}
    visits["history"] = lambda: HistoryDialog(shell.bench, None).show()
    for name, visit in visits.items():
        _settle(window)
        began, pulse = now(), _Pulse()
        visit()
        _settle(window)
        times[name] = now() - began, pulse.longest()
    return {"visits": times}


class _Pulse:
    """The gaps between turns of the event loop, in which the window could answer nothing."""

    def __init__(self):
        self._beats = [now()]
        self._timer = QTimer(interval=2, timeout=lambda: self._beats.append(now()))
        self._timer.start()

    def longest(self):
        self._timer.stop()
        return max(later - earlier for earlier, later in itertools.pairwise([*self._beats, now()]))


class _Painted(QObject):
    is_done = False

    def eventFilter(self, watched, event):
        self.is_done = self.is_done or event.type() == QEvent.Type.Paint
        return False


def _until_painted(widget, act):
    """Qt paints all that is due in a window in one go, so this ends when the whole answer is on the screen."""
    began, watch = now(), _Painted()
    act()
    widget.installEventFilter(watch)
    widget.update()
    _wait(lambda: watch.is_done)
    widget.removeEventFilter(watch)
    return now() - began


def _sort(table, column):
    header = table.horizontalHeader()
    table.scrollTo(table.model().index(0, column))
    at = QPoint(header.sectionViewportPosition(column) + header.sectionSize(column) // 2, 8)
    taken = _until_painted(
        table.viewport(), lambda: QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=at)
    )
    assert header.sortIndicatorSection() == column
    return taken


def _wait(is_done):
    while not is_done():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def _pause():
    loop = QEventLoop()
    QTimer.singleShot(PAUSE_MS, loop.quit)
    loop.exec()


def _settle(window):
    _pause()
    while any(each.is_waiting for each in window.findChildren(Latest)):
        _pause()
