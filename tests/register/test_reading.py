import pytest

from slopedesk import desk
from slopedesk.desk import Desk, Slope, UserError
from slopedesk.register import store
from slopedesk.register.stored_json import parsed
from tests.samples import karte


@pytest.mark.parametrize("number", ["1e999", "-1E+309", "1e0400 ", "2" + "0" * 250 + "e99", "9" * 400 + ".0"], ids=len)
@pytest.mark.parametrize("text", ['{"a":%s}', '{"a":[%s]}', '{"a":%s,"b":1}'])
def test_a_number_too_large_for_a_float_is_refused_however_it_is_written(text, number):
    with pytest.raises(ValueError, match="range"):
        parsed(text % number, dict)


def test_text_that_only_looks_like_such_a_number_is_read():
    assert parsed('{"a":"1e999, Infinity","b":1e+300}', dict) == {"a": "1e999, Infinity", "b": 1e300}


@pytest.mark.parametrize("rows", [1, 2, 3])
def test_a_slope_whose_records_span_pages_is_read_whole(lead, monkeypatch, rows):
    monkeypatch.setattr(store, "_PAGE", rows)
    for code in ("001", "003"):
        for rater in "ABC":
            desk.submit(lead, karte(code, rater))
    with Desk.open(lead.path) as opened:
        assert {key: each.raters for key, each in opened.survey.dossiers.items()} == {"001": 3, "002": 0, "003": 3}
    owners = [record.address.slope for record in lead.register.records(["003", "002", "001"])]
    assert owners == ["001"] * 4 + ["002"] + ["003"] * 4


def test_a_code_that_could_not_be_read_back_is_refused(lead):
    with pytest.raises(UserError, match="cannot be stored"):
        desk.add_slope(lead, Slope("a\0b"))
    assert len(lead.register.records()) == 3
