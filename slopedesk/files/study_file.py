"""Reads a study's TOML file."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from slopedesk.files.toml_files import read_toml
from slopedesk.messages import UserError, msg


@dataclass(frozen=True)
class StudyFile:
    """Paths inside the file are relative to its `folder`. `slope` and `name` say where a register keeps it."""

    kind: str
    inputs: dict[str, Any]
    folder: Path
    register: Path | None
    slope: str
    name: str


def read_study_file(path: Path) -> StudyFile:
    inputs = read_toml(path)
    kind, register, slope, name = (inputs.pop(key, "") for key in ("kind", "register", "slope", "name"))
    if not kind or not isinstance(kind, str):
        raise UserError(
            msg(
                '{path} does not say which study it is. Begin it with a line such as kind = "rail-rainfall".', path=path
            )
        )
    if not all(isinstance(each, str) for each in (register, slope, name)):
        raise UserError(msg("{path}: give register, slope and name in quotation marks.", path=path))
    return StudyFile(kind, inputs, path.parent, path.parent / register if register else None, slope, name)
