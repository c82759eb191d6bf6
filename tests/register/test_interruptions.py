import shutil
import signal
import sqlite3
import sys
from contextlib import closing

import pytest

from slopedesk import desk
from slopedesk.desk import Desk, UserError
from tests.register import victim
from tests.samples import karte

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")


@pytest.fixture
def path(office, lead):
    """A closed register with one confirmed rating, beside things to import and merge."""
    desk.submit(lead, karte("001", "A"))
    office.new("other", *(f"M{number}" for number in range(60)))
    rows = "".join(f"N{number},{'x' * 150}\n" for number in range(200))
    lead.path.with_name("slopes.csv").write_text(f"code,name\n{rows}", encoding="utf-8")
    office.close()
    return lead.path


def contents(path):
    with closing(sqlite3.connect(path)) as connection:
        return list(connection.iterdump()), connection.execute("PRAGMA user_version").fetchall()


def journal(path):
    return path.with_name(f"{path.name}-journal")


@pytest.mark.parametrize(
    ("operation", "statement", "nth"),
    [
        (victim.rate, "INSERT OR REPLACE INTO records", 1),
        (victim.rate, "DELETE FROM drafts", 1),
        (victim.take_in, "INSERT OR IGNORE INTO revisions", 150),
        (victim.take_in, "INSERT INTO undo_steps", 1),
        (victim.merge, "INSERT OR REPLACE INTO records", 40),
        (victim.merge, "DELETE FROM undo_steps", 1),
        (victim.migrate, "UPDATE added", 1),
        (victim.migrate, "PRAGMA user_version =", 1),
    ],
)
@pytest.mark.parametrize("spills", [False, True])
def test_a_killed_operation_leaves_nothing_of_itself(path, operation, statement, nth, spills):
    before = contents(path)
    assert victim.run(operation, path, killed_at=(statement, nth), spills=spills) == -signal.SIGKILL
    with Desk.open(path) as opened:
        assert opened.survey.dossier("001").kartes["ahp-karte"].scores == {"A": 100}
    assert (contents(path), desk.check(path)) == (before, [])


@pytest.mark.parametrize(
    ("operation", "slopes", "rated"), [(victim.rate, 3, 2), (victim.take_in, 203, 1), (victim.merge, 63, 1)]
)
def test_a_confirmed_operation_outlives_a_kill(path, operation, slopes, rated):
    assert victim.run(operation, path, killed_at=("end", 1)) == -signal.SIGKILL
    with Desk.open(path) as opened:
        assert (len(opened.survey.dossiers), len(opened.survey.kartes("ahp-karte"))) == (slopes, rated)


@pytest.mark.parametrize("operation", [victim.take_in, victim.merge, victim.migrate])
@pytest.mark.parametrize(("dies", "ending"), [(False, victim.REFUSED), (True, -getattr(signal, "SIGXFSZ", 0))])
def test_running_out_of_room_or_dying_in_the_commit_changes_nothing(path, operation, dies, ending):
    before = contents(path)
    assert victim.run(operation, path, most_bytes=path.stat().st_size + 4096, dies_when_full=dies) == ending
    Desk.open(path).close()
    assert (contents(path), desk.check(path)) == (before, [])


def test_no_merge_without_its_backup(path):
    before = path.read_bytes()
    assert victim.run(victim.merge, path, most_bytes=20_000) == victim.REFUSED
    assert (path.read_bytes(), list(path.parent.glob("lead-backups/*"))) == (before, [])


def test_a_copy_without_the_journal_is_whole(path):
    before = path.read_bytes()
    victim.run(victim.take_in, path, killed_at=("INSERT INTO undo_steps", 1))
    assert (journal(path).exists(), path.read_bytes()) == (True, before)


@pytest.mark.parametrize("in_commit", [False, True])
def test_a_half_written_file_is_refused_without_its_journal_and_merges_with_it(path, office, in_commit):
    if in_commit:
        victim.run(victim.take_in, path, most_bytes=path.stat().st_size + 4096, dies_when_full=True)
    else:
        victim.run(victim.take_in, path, killed_at=("INSERT INTO undo_steps", 1), spills=True)
    stick, new = shutil.copy(path, path.with_name("stick.slopedesk")), office.new("new")
    for use in (Desk.open, lambda file: desk.merge(new, [file])):
        with pytest.raises(UserError, match=r"stick\.slopedesk is damaged"):
            use(stick)
    before = path.read_bytes(), journal(path).read_bytes()
    desk.merge(new, [path])
    assert (list(new.survey.dossiers), len(new.survey.kartes("ahp-karte"))) == (["001", "002", "003"], 1)
    assert (path.read_bytes(), journal(path).read_bytes()) == before
