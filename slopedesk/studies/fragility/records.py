"""A table of what was shaken and what failed: a row for each slope or mesh, or for each count."""

from collections import defaultdict
from functools import partial

from slopedesk.engine.ground_motion import GRAVITY_GAL
from slopedesk.files.headers import header_keys, name_and_unit
from slopedesk.files.problems import required
from slopedesk.messages import Label, UserError, msg
from slopedesk.model.cells import parse_number
from slopedesk.model.names import identity, tidy
from slopedesk.studies.own_tables import Cells, OwnTable, columns_named, one_column_each, wanted_columns
from slopedesk.studies.site import Site

LEAST_GAL, MOST_GAL, MOST_COUNTED = 0.01, 100_000, 1_000_000_000

_NAMES = {
    "class": header_keys("class", "group", "区分", "分類", "危険度"),
    "gal": header_keys(
        *("acceleration", "acceleration_gal", "mean acceleration", "gal", "pga", "加速度", "最大加速度", "平均加速度")
    ),
    "total": header_keys(
        "total", "count", "n", "meshes", "number observed", "総数", "サンプル数", "メッシュ数", "観測数"
    ),
    "failed": header_keys(
        "failed", "number failed", "failures", "failure", "k", "崩壊", "崩壊数", "崩壊箇所数", "崩壊の有無"
    ),
}
_GAL_IN = {"": 1, "gal": 1, "ガル": 1, "cm/s2": 1, "cm/s^2": 1, "m/s2": 100, "m/s^2": 100, "g": GRAVITY_GAL}
_ANSWERS = {
    **dict.fromkeys(("yes", "y", "true", "はい", "有", "有り", "あり", "崩壊"), 1),
    **dict.fromkeys(("no", "n", "false", "いいえ", "無", "無し", "なし", "非崩壊", "未崩壊"), 0),
}

WANTED = wanted_columns(
    _NAMES,
    gal=Label("Acceleration", "加速度"),
    failed=Label("Failed", "崩壊数"),
    total=Label("Total", "総数"),
    **{"class": Label("Class", "区分")},
)
RECORDS = OwnTable(
    "records",
    "file",
    lambda cells: {"gal", "failed"} <= columns_named(cells, _NAMES).keys(),
    msg("The records need a row of headers with the columns Acceleration and Failed."),
)


def records_by_class(cells: Cells, file: str, site: Site) -> dict[str, list[tuple[float, int, int]]]:
    """Rows of (gal, total, failed), under the class's first spelling. With no column of classes, that is blank."""
    rows, problems = RECORDS.rows(cells, file, site)
    if not rows:
        return {}
    header, *records = rows
    at = one_column_each(header, _NAMES, problems)
    in_gal = partial(acceleration, gal_each=gal_in_unit(header.cells[at["gal"]]))
    found, spellings = defaultdict(list), dict[str, str]()
    for row in records:
        name = tidy(problems.parse(row, at["class"], required) or "") if "class" in at else ""
        gal, failed = problems.parse(row, at["gal"], in_gal), problems.parse(row, at["failed"], _failures)
        total = problems.parse(row, at["total"], _count) if "total" in at else 1
        if gal is None or total is None or failed is None:
            continue
        if failed > total:
            problem = msg("{failed} failed out of {total}. Check both numbers.", failed=failed, total=total)
            problems.add(row.line, at["failed"], problem)
        elif total:
            found[spellings.setdefault(identity(name), name)].append((gal, total, failed))
    problems.raise_any()
    return found


def gal_in_unit(header: str) -> float:
    """How many gal the unit in a header's brackets is. With none, it is gal."""
    if (unit := name_and_unit(header)[1]) not in _GAL_IN:
        raise UserError(msg("The column “{name}” is not an acceleration in gal, m/s² or g. Convert it.", name=header))
    return _GAL_IN[unit]


def acceleration(text: str, gal_each: float) -> float:
    gal = parse_number(required(text)) * gal_each
    if not LEAST_GAL <= gal <= MOST_GAL:
        raise UserError(msg("“{value}” is no acceleration. Give from 0.01 to 100,000 gal.", value=text))
    return gal


def _count(text: str) -> int:
    number = parse_number(required(text))
    if not (0 <= number <= MOST_COUNTED and number.is_integer()):
        raise UserError(msg("“{value}” is not a count. Give a whole number of 0 or more.", value=text))
    return int(number)


def _failures(text: str) -> int:
    if identity(required(text)) in _ANSWERS:
        return _ANSWERS[identity(text)]
    try:
        return _count(text)
    except UserError:
        raise UserError(msg("“{value}” is not yes, no or a count. Give one of those.", value=text)) from None
