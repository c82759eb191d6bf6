"""A study file's `[reading]`, which chooses the sheet and columns of the table that it names."""

from dataclasses import replace
from typing import Any

from slopedesk.display.language import language
from slopedesk.files.delimited import ENCODINGS
from slopedesk.files.study_file import StudyFile
from slopedesk.files.tables import ReadOptions
from slopedesk.messages import UserError, msg
from slopedesk.studies import study_of
from slopedesk.studies.inputs import described
from slopedesk.studies.site import Site

_TYPES = {"sheet": str, "encoding": str, "header_line": int, "columns": dict}


def with_table_read(file: StudyFile) -> StudyFile:
    """The table's cells take the place of its file and of `[reading]`, as they do when the window opens it."""
    if "reading" not in file.inputs:
        return file
    values = dict(file.inputs)
    chosen = _options(values.pop("reading"))
    inputs = {each.key: each.about for each in described(study_of(file.kind).inputs)}
    for key, about in inputs.items():
        file_key = f"{key}_file" if f"{key}_file" in inputs else "file"
        if about.read_file and isinstance(name := values.get(file_key), str) and name:
            if values.get(key):
                raise UserError(msg("Give the table or its file, not both."))
            titled = about.wanted.titled(language())
            titles = dict(zip(about.wanted.fields, titled.fields, strict=True))
            columns = tuple((titles.get(field, field), header) for field, header in chosen.columns)
            path = Site(folder=file.folder).file(values.pop(file_key))
            values[key] = about.read_file(path, titled.checked(replace(chosen, columns=columns)))
            return replace(file, inputs=values)
    raise UserError(msg("[reading] is for a study's table file, and this study names none. Remove it."))


def _options(given: Any) -> ReadOptions:
    if not (
        isinstance(given, dict)
        and all(type(value) is _TYPES.get(key) for key, value in given.items())
        and all(isinstance(header, str) for header in given.get("columns", {}).values())
        and given.get("encoding", "") in ("", *ENCODINGS)
    ):
        raise UserError(
            msg(
                '[reading] takes sheet = "NAME", header_line = 3, columns.FIELD = "HEADER" '
                "and an encoding among {encodings}. Put the study's other keys above it.",
                encodings=[*ENCODINGS],
            )
        )
    return replace(ReadOptions(**given), columns=tuple(given.get("columns", {}).items()))
