import os
import shutil
import sys
from contextlib import closing
from dataclasses import replace

import pytest

from slopedesk import desk
from slopedesk.desk import Desk, UserError
from slopedesk.desk.change_history import details
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.records import rating_address
from slopedesk.desk.team.packing import export_packs
from slopedesk.register.changes import changing
from slopedesk.register.revisions import Address
from slopedesk.register.rows import new_row
from slopedesk.register.store import Register
from tests.register.test_database import sql
from tests.samples import KARTE, STUDY, karte, one_year_of_rain


@pytest.fixture
def theirs(office):
    made = office.new("theirs", "101")
    desk.submit(made, karte("101", "B"))
    made.close()
    return made.path


def assert_refused(lead, path, words):
    before = lead.path.read_bytes(), path.read_bytes()
    for use in (Desk.open, lambda file: desk.merge(lead, [file])):
        with pytest.raises(UserError, match=words) as refusal:
            use(path)
        assert path.name in str(refusal.value)
    assert (lead.path.read_bytes(), path.read_bytes()) == before


@pytest.mark.parametrize(
    "statements",
    [
        ["CREATE TRIGGER t AFTER INSERT ON revisions BEGIN DELETE FROM records; END"],
        [
            "DROP TRIGGER changes_refuse_update",
            "CREATE TRIGGER changes_refuse_update BEFORE INSERT ON drafts BEGIN SELECT RAISE(IGNORE); END",
        ],
        [
            "DROP TABLE pack",
            "CREATE VIEW pack AS WITH RECURSIVE n(rater) AS (SELECT 1 UNION ALL SELECT 1 FROM n) SELECT * FROM n",
        ],
        ["DROP TABLE pack", "CREATE VIRTUAL TABLE pack USING fts5(rater)"],
        ["ALTER TABLE drafts ADD COLUMN more"],
        ["CREATE UNIQUE INDEX one_each ON revisions (slope, kind)"],
        ["DROP TABLE blobs"],
    ],
)
def test_an_altered_schema_is_refused(lead, theirs, statements):
    sql(theirs, *statements)
    assert_refused(lead, theirs, "altered by another program")


def test_a_trigger_added_while_the_file_is_open_never_runs(lead):
    sql(lead.path, "CREATE TRIGGER t AFTER INSERT ON revisions BEGIN DELETE FROM records; END")
    with pytest.raises(UserError, match="altered by another program"):
        desk.submit(lead, karte("001", "A"))
    assert len(sql(lead.path, "SELECT * FROM slopes")) == 3


def test_what_an_sql_tool_leaves_behind_does_no_harm(lead, theirs):
    sql(
        theirs, "CREATE VIEW mine AS SELECT abs(-9223372036854775808)", "ANALYZE", "VACUUM", "PRAGMA journal_mode = WAL"
    )
    Desk.open(theirs).close()
    desk.merge(lead, [theirs])
    assert ("101" in lead.survey.dossiers, sql(theirs, "PRAGMA journal_mode")) == (True, [("delete",)])


@pytest.mark.parametrize(
    "value", ["", "NaN", "1e999", "9" * 400, "9" * 5000, "[" * 500 + "]" * 500, "[" * 100_000, '"\\ud800"'], ids=len
)
def test_absurd_json_is_damage(lead, theirs, value):
    sql(theirs, f"""UPDATE records SET fields = '{{"spelling":"101","chainage_m":{value}}}' WHERE kind = 'slope'""")
    assert_refused(lead, theirs, "damaged")


@pytest.mark.parametrize(
    "change", ["fields = '[]'", "fields = x'ff'", "kind = 'other', present = 0", "name = x'00'", "name = '[[[['"]
)
def test_an_absurd_record_is_damage(lead, theirs, change):
    sql(theirs, f"UPDATE records SET {change} WHERE kind = 'rating'")
    assert_refused(lead, theirs, "damaged")


@pytest.mark.parametrize("version", [-1, 0, 2])
def test_a_format_that_is_not_known_is_refused(lead, theirs, version):
    sql(theirs, f"PRAGMA user_version = {version}")
    assert_refused(lead, theirs, "newer SlopeDesk" if version > 1 else "damaged")


@pytest.mark.parametrize("kept", [50, 4096, 30_000, -4096, -1])
def test_a_truncated_file_is_refused(lead, theirs, kept):
    theirs.write_bytes(theirs.read_bytes()[:kept])
    assert_refused(lead, theirs, "damaged|not a SlopeDesk register")


def test_a_history_that_says_other_than_the_state_is_not_merged(lead, theirs):
    ((first, change),) = sql(theirs, "SELECT id, change FROM revisions WHERE kind = 'slope'")
    hidden = new_row(change, Address("101", "slope"), "edit", {"name": 5}, [first])
    values = f"""'{hidden.id}', '{change}', '101', 'slope', '', 'edit', '{{"name":5}}', '["{first}"]'"""
    sql(theirs, f"INSERT INTO revisions VALUES ({values})")
    with pytest.raises(UserError, match=r"theirs\.slopedesk is damaged"):
        desk.merge(lead, [theirs])


@pytest.mark.parametrize("change", ["time = 'soon'", "operation = '{0.real}'", "author = x'00'"])
def test_an_absurd_change_is_not_merged(lead, theirs, change):
    sql(theirs, "DROP TRIGGER changes_refuse_update", f"UPDATE changes SET {change}")
    with pytest.raises(UserError, match=r"theirs\.slopedesk is damaged"):
        desk.merge(lead, [theirs])
    assert "damaged" in str(*desk.check(theirs))


@pytest.mark.parametrize(("kind", "field"), [("slope", "gauge"), ("study", "study.annual_risk")])
def test_a_value_of_the_wrong_type_is_damage(lead, theirs, kind, field):
    with Desk.open(theirs) as opened:
        desk.save_study(opened, "101", "rail-rainfall", STUDY)
    sql(theirs, f"UPDATE records SET fields = json_set(fields, '$.{field}', json('[1]')) WHERE kind = '{kind}'")
    assert_refused(lead, theirs, "damaged")


def test_absurd_rain_is_damage(lead):
    (gauge,) = put_rain(lead, [one_year_of_rain([5])])
    for wrong in ({"hours": 10**12}, {"hours": 0}, {"hours": 9000}, {"digest": lead.register.add_blob(b"no zlib")}):
        with pytest.raises(UserError, match="damaged"):
            lead.rain(replace(gauge, **wrong))


def test_a_journal_that_names_another_file_is_not_followed(lead, theirs):
    theirs.with_name(f"{theirs.name}-journal").write_bytes(b"\1" * 600 + bytes.fromhex("d9d505f920a163d7"))
    assert_refused(lead, theirs, "journal is damaged")


@pytest.mark.skipif(sys.platform == "win32", reason="links need privileges")
@pytest.mark.parametrize("link", [os.link, os.symlink, None])
def test_a_register_is_not_merged_into_itself(lead, tmp_path, link):
    (tmp_path / "sub").mkdir()
    alias = tmp_path / "sub" / ".." / ("alias.slopedesk" if link else lead.path.name)
    if link:
        link(lead.path, alias)
    with pytest.raises(UserError, match="being merged into"):
        desk.merge(lead, [alias])
    assert not desk.merge(lead, [shutil.copy(lead.path, tmp_path / "twin.slopedesk")]).brings_anything


def test_raters_names_do_not_lead_packs_out_of_their_folder(lead, tmp_path):
    desk.assign(lead, "ahp-karte", ["/../../out", "..\\..\\out", "斜" * 90])
    packs = export_packs(lead, tmp_path / "a" / "packs")
    assert sorted(tmp_path.rglob("*.slopedesk")) == sorted([lead.path, *(pack.path for pack in packs)])
    assert [pack.path.resolve().parent for pack in packs] == [tmp_path.resolve() / "a" / "packs"] * 3


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("INSERT INTO undo_steps (change) VALUES ('none')", "refers to something that is missing"),
        ("DELETE FROM records WHERE kind = 'rating'", "does not match its history"),
        ("INSERT INTO drafts VALUES ('101', 'ahp-karte', 'b', '{}')", "damaged"),
    ],
)
def test_check_finds_what_opening_does_not(theirs, statement, words):
    sql(theirs, statement)
    assert words in str(*desk.check(theirs))


def test_check_finds_a_damaged_index(theirs):
    ((page,),) = sql(theirs, "SELECT rootpage FROM sqlite_master WHERE name = 'revisions_by_record'")
    data = bytearray(theirs.read_bytes())
    data[data.index(b"rating", (page - 1) * 4096)] += 1
    theirs.write_bytes(data)
    assert "SQLite reports" in str(desk.check(theirs)[0])


def test_a_rating_that_has_lost_its_history_is_not_dropped_in_silence(lead, theirs):
    sql(theirs, "DROP TRIGGER revisions_refuse_delete", "DELETE FROM revisions WHERE kind = 'rating'")
    with pytest.raises(UserError, match=r"theirs\.slopedesk is damaged"):
        desk.merge(lead, [theirs])


def test_a_revision_cannot_borrow_the_id_of_one_that_the_register_has(lead, theirs):
    ((known,),) = sql(lead.path, "SELECT id FROM revisions LIMIT 1")
    ((change,),) = sql(theirs, "SELECT id FROM changes LIMIT 1")
    child = new_row(change, Address("102", "slope"), "edit", {"name": "x"}, [known])
    rows = [child._replace(id=known, fields='{"spelling":"102"}', replaces="[]"), child]
    sql(
        theirs,
        *(f"INSERT INTO revisions VALUES {tuple(row)}" for row in rows),
        """INSERT INTO records VALUES ('102', 'slope', '', '{"name":"x","spelling":"102"}', 1, 0)""",
    )
    with pytest.raises(UserError, match=r"theirs\.slopedesk is damaged"):
        desk.merge(lead, [theirs])


@pytest.mark.parametrize(("code", "name"), [("102", [1]), ("001", [1]), ("001", 5)])
def test_a_wrong_value_with_a_right_hash_is_reported_under_its_files_name(lead, theirs, code, name):
    """In the second slope it would be one side of a conflict, where the merged state need not show it."""
    with closing(Register.open(theirs)) as register, changing(register, "B", "Edit slope") as change:
        change.put(Address(code, "slope"), {"spelling": code, "name": name})
    assert_refused(lead, theirs, "damaged")


def test_a_rating_altered_under_its_old_id_is_not_passed_over_as_known(lead, theirs):
    desk.merge(lead, [theirs])
    altered = "SET fields = json_set(fields, '$.intuition', 90.0) WHERE kind = 'rating'"
    sql(theirs, "DROP TRIGGER revisions_refuse_update", f"UPDATE revisions {altered}", f"UPDATE records {altered}")
    with pytest.raises(UserError, match=r"theirs\.slopedesk is damaged"):
        desk.merge(lead, [theirs])


def test_a_stored_file_with_no_name_is_damage(lead, theirs):
    sql(theirs, "INSERT INTO blobs VALUES (NULL, x'00'), ('a', x'00')")
    with pytest.raises(UserError, match=r"theirs\.slopedesk is damaged"):
        desk.merge(lead, [theirs])


def write_sheets(path, *forms):
    """B's marks again, side by side, as if on the forms with these digests."""
    address = rating_address("101", "ahp-karte", "B", 1)
    with closing(Register.open(path)) as register, changing(register, "B", "Submit rating") as change:
        state = register.state(address)
        change.write(address, state, *(("edit", {"sheet": state.values["sheet"] | {"form": each}}) for each in forms))


def test_a_wrong_value_on_the_unseen_side_of_a_conflict_is_damage(lead, theirs):
    write_sheets(theirs, KARTE.digest, "no such form")
    with pytest.raises(UserError, match=r"theirs\.slopedesk is damaged"):
        desk.merge(lead, [theirs])
    with Desk.open(theirs) as opened, pytest.raises(UserError, match=r"theirs\.slopedesk is damaged"):
        desk.conflicts(opened)


def test_a_wrong_value_that_only_the_history_holds_is_damage_when_it_is_shown(theirs):
    write_sheets(theirs, "no such form")
    write_sheets(theirs, KARTE.digest)
    with Desk.open(theirs) as opened, pytest.raises(UserError, match=r"theirs\.slopedesk is damaged"):
        details(opened, desk.history(opened)[1])
