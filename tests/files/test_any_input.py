"""Whatever a parser is given, it gives a result or a `UserError`. Spoilt samples get past its first checks."""

import io
import json
import re
import zipfile
from contextlib import suppress
from datetime import date
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook
from PIL import Image

from slopedesk.desk.photo_offers import code_in_name
from slopedesk.files.decimals import decimal_mark, with_point
from slopedesk.files.elevation.reading import read_elevation
from slopedesk.files.forms import read_form
from slopedesk.files.gis.features import layers_in, placed
from slopedesk.files.gis.grid_files import system_in_prj
from slopedesk.files.gis.transforming import system_named
from slopedesk.files.headers import name_and_unit
from slopedesk.files.movements import read_movements
from slopedesk.files.photos import read_exposure, read_photo
from slopedesk.files.profiles import parse_points, read_profiles
from slopedesk.files.rain.doubts import parse_days
from slopedesk.files.study_file import read_study_file
from slopedesk.files.workbooks import read_workbook
from slopedesk.messages import UserError
from slopedesk.model.cells import parse_number
from slopedesk.model.dates import EPOCH_1900, parse_date
from slopedesk.model.form_draft import draft_of
from slopedesk.model.form_parsing import parse_draft
from slopedesk.model.number_range import parse_ranged, range_of
from slopedesk.model.photo import SCALES, YEARS, parse_detail
from slopedesk.model.validation import parse_edges
from slopedesk.register import stored_json
from slopedesk.register.failures import readable
from slopedesk.resources import FORMS
from slopedesk.studies import KINDS, study_of
from slopedesk.studies.ahp_weights.judgments import read_judgment
from slopedesk.studies.examples import example_file
from slopedesk.studies.ranges.places import Ranged
from slopedesk.studies.ranges.spread import inputs_at
from slopedesk.studies.site import Site
from tests.elevation_samples import ZONE_IX, geotiff, zipped
from tests.photo_samples import field_photo
from tests.samples import EMBANKMENT, KARTE

QUICK = settings(max_examples=30)
NUMBERS = ["0", "-1", "0.5", "nan", "inf", "-inf", "1e308", "-1e308", "1e-320", "1e999", "9" * 400, "9" * 5000]
VALUES = [*NUMBERS, '""', '"x"', "true", "null", "[]", "[[]]", "[1]", "{}", "NaN", "1979-05-27", '"\\ud800"']
PATCHES = st.sampled_from([*VALUES, *'万億%~±²①٣,;\t\n\0"', ""]) | st.text(max_size=3)


@st.composite
def spoilt(draw, *samples, token=r"[\w.]+|\W", patches=PATCHES):
    """One of the samples with up to three of its tokens replaced."""
    text = draw(st.sampled_from(samples))
    for _ in range(draw(st.integers(1, 3))):
        start, end = draw(st.sampled_from([each.span() for each in re.finditer(token, text)] or [(0, 0)]))
        text = text[:start] + draw(patches) + text[end:]
    return text


def with_other_values(sample):
    """TOML or JSON that mostly still parses."""
    return spoilt(sample, token=r'"[^"\n]*"(?!:)|(?<=[ \[])-?[0-9][0-9._e]*', patches=st.sampled_from(VALUES))


def damaged(draw, whole):
    start, patch = draw(st.integers(0, len(whole))), draw(st.binary(min_size=1, max_size=4))
    return whole[:start] + (patch + whole[start + len(patch) :] if draw(st.integers(0, 9)) else b"")


def is_finite(value):
    return np.isfinite(np.array(list(value.values()) if isinstance(value, dict) else value, dtype=float)).all()


def sound_range(text):
    found = parse_ranged(text)
    return range_of(found).central if isinstance(found, dict) else found


def respelt(text):
    return parse_number(with_point(text, decimal_mark(";", [text])))


def stored(text):
    with readable(Path()):
        return stored_json.parsed(text, dict)


TYPED = {
    "date": (
        partial(parse_date, epoch=EPOCH_1900),
        ["2008-06-14", "平成20年6月14日", "H20.6.14", "39613"],
        lambda found: not found or date.fromisoformat(f"{found}-01-01"[:10]),
    ),
    "days": (partial(parse_days, "2015-04-01"), ["2016/3/31"], lambda found: found.first <= found.last),
    "decimal": (respelt, ["1.234,5", "1,5"], is_finite),
    "range": (parse_ranged, ["1.5 to 2.5", "2 (1~3)", "2±0.5", "2±25%", "2~4億"], is_finite),
    "stored range": (sound_range, ["1.5 to 2.5", "2 (1~3)", "2±25%"], is_finite),
    "band edges": (parse_edges, ["40 60、80"], is_finite),
    "judgment": (read_judgment, ["1/3", "0.33"], lambda found: found is None or 1 / 9 <= found <= 9),
    "year": (partial(parse_detail, "year"), ["1976", "昭和51年", "S 51"], lambda found: not found or found in YEARS),
    "scale": (partial(parse_detail, "scale"), ["1:10,000", "1万分の1"], lambda found: not found or found in SCALES),
    "points": (parse_points, ["距離\t標高\n0\t10\n5\t8", "0,10\n5, 8"], is_finite),
    "header": (name_and_unit, ["Rain (mm / h)"], lambda found: " " not in "".join(found)),
    "system": (system_named, ["tokyo:IX", "EPSG:6677", "9系"], lambda found: found.is_geographic or found.is_projected),
    "prj": (lambda text: system_in_prj("a", text.encode()), [ZONE_IX], lambda found: isinstance(found, str)),
    "stored JSON": (stored, ['{"a": [1.5, {"b": "c"}]}'], lambda found: json.dumps(found, allow_nan=False)),
}


@pytest.mark.parametrize("name", TYPED)
@QUICK
@given(data=st.data())
def test_typed_text(name, data):
    parser, samples, is_sound = TYPED[name]
    with suppress(UserError):
        assert is_sound(parser(data.draw(spoilt(*samples) | st.text())))


@pytest.mark.parametrize("name", [name for name in TYPED if name != "prj"])
def test_each_number_in_typed_text_made_awkward(name):
    parser, samples, is_sound = TYPED[name]
    for sample, number in product(samples, NUMBERS):
        for word in re.finditer(r"[0-9.]+", sample):
            with suppress(UserError):
                assert is_sound(parser(sample[: word.start()] + number + sample[word.end() :]))


@pytest.mark.parametrize(
    ("reader", "sample", "is_sound"),
    [
        (read_profiles, "code,distance,elevation\nA,0,30\nA,20,25\nA,50,0", lambda each: is_finite(each.points)),
        (read_profiles, "0;30\n20,5;25\n50;0", lambda each: is_finite(each.points)),
        (read_movements, "code,moved,date,trigger\nA,yes,2008-06-14,rain\nB,no,H20.6,", bool),
    ],
    ids=["profiles", "bare profile", "movements"],
)
@QUICK
@given(data=st.data())
def test_tables(scratch, reader, sample, is_sound, data):
    (path := scratch / "any.csv").write_bytes(data.draw(spoilt(sample)).encode())
    with suppress(UserError):
        assert all(map(is_sound, reader(path).values()))


@QUICK
@given(st.sampled_from(sorted(FORMS.glob("*.toml"))), st.data())
def test_a_forms_file(scratch, sample, data):
    (path := scratch / "any.toml").write_bytes(data.draw(with_other_values(sample.read_text("utf-8"))).encode())
    with suppress(UserError):
        assert json.dumps(read_form(path).model_dump(mode="json"), allow_nan=False)


def texts_in(typed):
    """Each holder of typed text, with its key."""
    for key, value in typed.items() if isinstance(typed, dict) else enumerate(typed):
        if isinstance(value, dict | list):
            yield from texts_in(value)
        elif isinstance(value, str) and key not in ("id", "type", "rule", "combine"):
            yield typed, key


@QUICK
@given(st.sampled_from([KARTE, EMBANKMENT]), st.data())
def test_a_form_in_the_editor(form, data):
    draft = draft_of(form)
    places = list(texts_in([draft.fields, draft.items]))
    holder, key = places[data.draw(st.integers(0, len(places) - 1))]
    holder[key] = data.draw(PATCHES)
    parsed = parse_draft(draft, form)
    assert (parsed.form is None) == bool(parsed.faults)


@pytest.mark.parametrize("kind", KINDS)
@settings(QUICK, max_examples=QUICK.max_examples // 4)
@given(data=st.data())
def test_a_studys_file(scratch, kind, data):
    (path := scratch / "any.toml").write_bytes(data.draw(with_other_values(example_file(kind))).encode())
    with suppress(UserError):
        file = read_study_file(path)
        study = study_of(file.kind)
        assert isinstance(inputs_at(study, Ranged(study.inputs, file.inputs), {}, Site()), study.inputs)


@QUICK
@given(st.data())
def test_geojson(data):
    shapes = [
        {"type": "Point", "coordinates": [139, 35]},
        {"type": "Polygon", "coordinates": [[[139, 35], [140, 35], [140, 36]]]},
    ]
    features = [{"type": "Feature", "properties": {"code": 1}, "geometry": shape} for shape in shapes]
    text = data.draw(with_other_values(json.dumps({"type": "FeatureCollection", "features": features})))
    with suppress(UserError):
        for feature in placed("a", layers_in("a.geojson", text.encode()), None):
            assert is_finite(feature.shape.bounds)
            assert json.dumps(feature.values, ensure_ascii=False).encode()


def test_half_a_character_in_geojson_is_refused():
    feature = {"type": "Feature", "properties": {"a": "\ud800"}, "geometry": {"type": "Point", "coordinates": [1, 2]}}
    with pytest.raises(UserError, match="not a readable"):
        layers_in("a.geojson", json.dumps(feature).encode())


@QUICK
@given(st.data())
def test_a_workbooks_xml(data):
    made = Workbook()
    for cells in (["code", date(2008, 6, 14)], [7, 0.5]):
        made.active.append(cells)
    made.active.merge_cells("A1:A2")
    made.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    name = "xl/worksheets/sheet1.xml"
    parts[name] = data.draw(spoilt(parts[name].decode(), token=r'(?<=[>"])[\w.:]+(?=[<"])'))
    with suppress(UserError):
        assert all(len({len(row.cells) for row in sheet.rows}) <= 1 for sheet in read_workbook(Path(), zipped(parts)))


@QUICK
@given(st.data())
def test_a_geotiff(data):
    whole = geotiff(np.ones((2, 2), np.float32), (5, 0, 0, 0, -5, 0), 6677)
    with suppress(UserError):
        grid = read_elevation([("a.tif", damaged(data.draw, whole))], lambda done, total: None).grid
        assert is_finite(grid.box)
        assert not np.isinf(grid.values).any()


@pytest.mark.filterwarnings("ignore::UserWarning:PIL")
@pytest.mark.parametrize("suffix", [".jpg", ".png", ".tif", ".webp"])
@QUICK
@given(data=st.data())
def test_a_photo_and_its_exif(scratch, suffix, data):
    with Image.open(field_photo(scratch / "whole.jpg", 35.5, 139.5, "2008:06:14 08:43:00")) as picture:
        picture.resize((4, 4)).save(path := scratch / f"any{suffix}", exif=picture.info["exif"])
    path.write_bytes(whole := damaged(data.draw, path.read_bytes()))
    with suppress(UserError):
        assert is_finite(read_exposure(path).position or 0)
    with suppress(UserError):
        assert read_photo(path) == whole


def test_a_photos_name(lead):
    @QUICK
    @given(spoilt("001_toe 002.jpg") | st.text())
    def check(name):
        assert code_in_name(lead.survey, name) in (None, "001", "002", "003")

    check()
