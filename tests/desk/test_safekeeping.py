import errno
import shutil
import sqlite3
from contextlib import closing
from datetime import datetime, timedelta

import pytest

from slopedesk import desk
from slopedesk.desk import Desk, UserError, safekeeping
from slopedesk.register import backups, changes
from tests.register.test_database import sql
from tests.samples import karte


@pytest.fixture
def _clock_runs_backwards(monkeypatch):
    moments = (datetime(2090, 1, 1) - timedelta(days=400 * step) for step in range(100))

    class Clock(datetime):
        @classmethod
        def now(cls, zone=None):
            return next(moments).replace(tzinfo=zone)

    for module in (backups, changes):
        monkeypatch.setattr(module, "datetime", Clock)


@pytest.mark.usefixtures("_clock_runs_backwards")
def test_the_five_newest_routine_backups_stay_whatever_the_clock_says(lead):
    safekeeping.back_up(lead)
    for intuition in range(8):
        desk.submit(lead, karte("001", "A", intuition=intuition))
        safekeeping.back_up_if_due(lead, after=1)
    found = safekeeping.backups(lead.path)
    assert [each.number for each in found] == [9, 8, 7, 6, 5, 1]
    assert len(list(found[0].path.parent.iterdir())) == 6
    with Desk.open(safekeeping.restore(found[0].path)) as restored:
        assert restored.survey.dossier("001").ratings[0].intuition == 7


def test_a_backup_that_does_not_reach_the_disk_is_none(lead, monkeypatch):
    def refuse(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    first = safekeeping.back_up(lead)
    monkeypatch.setattr(backups.os, "fsync", refuse)
    with pytest.raises(UserError, match="is full"):
        safekeeping.back_up(lead)
    assert list(first.parent.iterdir()) == [first]


def test_rotation_spares_what_is_not_just_our_backup(lead):
    worked_in, renamed, plain = (lead.register.back_up("merge", lambda *_: None) for _ in range(3))
    with Desk.open(worked_in) as opened:
        desk.submit(opened, karte("001", "A"))
    spared = [
        worked_in,
        renamed.rename(renamed.with_name(renamed.name.replace("0002-", "0000-", 1))),
        shutil.copy(plain, plain.with_name("keep.slopedesk")),
    ]
    for _ in range(6):
        lead.register.back_up("merge", lambda *_: None)
    assert [path.exists() for path in [*spared, plain]] == [True, True, True, False]


def test_a_routine_backup_is_due_after_fifty_changes(lead):
    for intuition in range(49):
        assert not safekeeping.is_backup_due(lead)
        desk.submit(lead, karte("001", "A", intuition=intuition))
    lead.path.with_name("lead-backups").touch()
    assert "No backup could be made" in str(safekeeping.back_up_if_due(lead))


def test_a_damaged_register_makes_no_backup(lead):
    sql(lead.path, "DROP TRIGGER revisions_refuse_update")
    sql(lead.path, "PRAGMA ignore_check_constraints = ON", "UPDATE revisions SET action = 'x'")
    with pytest.raises(UserError, match=r"lead\.slopedesk is damaged"):
        safekeeping.back_up(lead)
    assert list(lead.path.with_name("lead-backups").iterdir()) == []


def test_restoring_changes_no_file_and_takes_any_path(tmp_path, lead):
    folder = tmp_path / "調査 #1 50%25 [a]"
    folder.mkdir()
    path = shutil.copy(lead.path, folder / "斜面 v1.2 #%41.slopedesk")
    with Desk.open(path) as opened:
        backup = safekeeping.back_up(opened)
        desk.submit(opened, karte("001", "A"))
    before = path.read_bytes()
    made = [safekeeping.restore(backup) for _ in range(2)]
    assert made == [folder / f"斜面 v1.2 #%41-restored{end}.slopedesk" for end in ("", "-2")]
    with pytest.raises(UserError, match="already exists"):
        safekeeping.restore(backup, path)
    assert (path.read_bytes(), sql(made[0], "SELECT count(*) FROM ratings")) == (before, [(0,)])
    assert [each.path for each in safekeeping.backups(path)] == [backup]


def test_a_copy_does_not_wait_for_ever_on_a_lock(lead, tmp_path):
    lead.register.sql("PRAGMA busy_timeout = 1")
    with closing(sqlite3.connect(lead.path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        with pytest.raises(UserError, match="Another program"):
            safekeeping.save_copy(lead, tmp_path / "copy.slopedesk")


def test_a_backup_with_faults_is_not_restored(lead):
    backup = safekeeping.back_up(lead)
    sql(backup, "DELETE FROM records")
    with pytest.raises(UserError, match="has faults"):
        safekeeping.restore(backup)
