"""Rain is read in millimetres only, wherever a table states its unit."""

import re
from collections.abc import Sequence

from slopedesk.files.headers import name_and_unit
from slopedesk.files.problems import Problems
from slopedesk.files.sheets import Row
from slopedesk.files.tables import Table
from slopedesk.messages import msg
from slopedesk.model.names import identity

_MILLIMETRES = ("", "mm", "mm/h", "mm/hr", "mm/hour", "mm/1h", "mm/時", "ミリ", "mm/10min", "mm/10分")
_OTHER_UNIT = re.compile(r"(?:0\.1|1/10)(?:mm|ミリ)|(?:(?<=単位:)|(?<=unit:)|(?<=units:))(?:cm|inch(?:es)?|in\b)")


def check_units(table: Table, amounts: Sequence[int], subheaders: Sequence[Row]) -> None:
    problems = table.problems()
    for column in amounts:
        units = [(table.header.line, name_and_unit(table.header.cells[column])[1])]
        units += [(row.line, identity(row.cells[column]).strip("()[]")) for row in subheaders]
        if not any(unit for _, unit in units):
            _check_titles(table, problems)
        for line, unit in units:
            if unit not in _MILLIMETRES:
                problems.add(line, column, msg("The unit is “{value}”. Give rain in mm for each hour.", value=unit))
    problems.raise_any()


def _check_titles(table: Table, problems: Problems) -> None:
    """For a column with no unit of its own. Tenths of a millimetre would be ten times too much."""
    for line, cells in table.titles:
        if found := _OTHER_UNIT.search("".join(identity("".join(cells)).split())):
            remedy = msg(
                "The title gives the unit as “{value}”. Give rain in mm, and end its header with (mm).", value=found[0]
            )
            problems.add_line(line, remedy)
