"""Someone with only `docs/register.md` and an SQL tool can read a register."""

import hashlib
import json
import re
from pathlib import Path

from slopedesk import desk
from slopedesk.desk.record_wording import PLURALS
from tests.register.test_database import sql

PAGE = (Path(__file__).parents[2] / "docs" / "register.md").read_text(encoding="utf-8")


def rows_under(heading):
    """The words in backticks in the first two cells of each row."""
    section = PAGE.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]
    rows = re.findall(r"^\| (`.*?) \| (.*?) \|", section, re.MULTILINE)
    return [[re.findall(r"`(\w+)`", cell) for cell in row] for row in rows]


def test_every_table_and_view_is_given_with_its_columns(lead):
    names = [name for (name,) in sql(lead.path, "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")]
    real = {name: [column[1] for column in sql(lead.path, f"PRAGMA table_info({name})")] for name in names}
    assert {name: columns for (name,), columns in rows_under("Format")} == real


def test_every_kind_of_record_is_given():
    assert sorted(kind for kinds, _ in rows_under("Revisions") for kind in kinds) == sorted(PLURALS)


def test_a_revisions_id_is_the_hash_that_is_described(lead):
    desk.edit_slope(lead, "001", name='北沢 "上"')
    rows = sql(lead.path, "SELECT * FROM revisions")
    for given, change, slope, kind, name, action, fields, replaces in rows:
        content = [change, [slope, kind, name], action, json.loads(fields), json.loads(replaces)]
        text = json.dumps(content, ensure_ascii=False, sort_keys=True, separators=(",", ":"))
        assert hashlib.sha256(text.encode()).hexdigest()[:32] == given
    assert len(rows) == 4
