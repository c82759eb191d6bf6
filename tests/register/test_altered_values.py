"""Someone else's register may hold any value in any place. Using it gives a result or a refusal, never a crash."""

import json
import random
import sqlite3
from contextlib import closing, suppress
from pathlib import Path

from slopedesk import desk
from slopedesk.desk import Desk, UserError
from slopedesk.desk.overview import dossier_blocks, overview
from slopedesk.desk.sites import saved_studies
from slopedesk.desk.study_list import studies_table
from slopedesk.register.revisions import canonical
from slopedesk.reports import write_slope_report

WRONG = [None, True, -1, 1e300, "", "../text", [], [[1]], {}, {"a": 1}]
SAMPLE = 80


def places(value, path=()):
    inner = value.items() if isinstance(value, dict) else enumerate(value[:2]) if isinstance(value, list) else ()
    for key, each in inner:
        yield (*path, key)
        yield from places(each, (*path, key))


def altered(fields, path, wrong):
    whole = inner = json.loads(fields)
    for key in path[:-1]:
        inner = inner[key]
    inner[path[-1]] = wrong
    return canonical(whole)


def use(path):
    with Desk.open(path, "A") as opened:
        survey = opened.survey
        for work in (
            lambda: overview(survey, survey.dossiers.values()),
            lambda: overview(survey.blind_to("C"), survey.blind_to("C").dossiers.values()),
            lambda: [dossier_blocks(survey, dossier) for dossier in survey.dossiers.values()],
            lambda: studies_table(opened, survey, saved_studies(survey)),
            lambda: desk.conflicts(opened),
            lambda: desk.ranking(survey),
            lambda: desk.workloads(survey, "ahp-karte"),
            lambda: desk.export_slopes(survey, path.with_name("slopes.csv")),
            lambda: write_slope_report(opened, path.with_name("report.pdf")),
        ):
            with suppress(UserError):
                work()


def test_any_value_in_any_place_gives_a_result_or_a_refusal(tmp_path):
    path, crashes, opened = tmp_path / "theirs.slopedesk", [], 0
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        connection.execute("PRAGMA synchronous = OFF")
        connection.executescript(Path(__file__).with_name("format-1.sql").read_text(encoding="utf-8"))
        rows = connection.execute("SELECT fields, slope, kind, name FROM records").fetchall()
        edits = [(row, place, wrong) for row in rows for place in places(json.loads(row[0])) for wrong in WRONG]
        update = "UPDATE records SET fields = ? WHERE slope = ? AND kind = ? AND name = ?"
        for row, place, wrong in random.Random(1).sample(edits, min(SAMPLE, len(edits))):
            connection.execute(update, [altered(row[0], place, wrong), *row[1:]])
            try:
                with suppress(UserError):
                    use(path)
                    opened += 1
            except Exception as error:
                crashes.append((row[2], place, wrong, repr(error)))
            connection.execute(update, row)
    assert crashes == []
    assert 0 < opened < SAMPLE
