"""Reads and writes forms as TOML."""

import json
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from slopedesk.files.output import replacing
from slopedesk.files.problems import refusal
from slopedesk.files.toml_files import read_toml
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.form_rules import FormError
from slopedesk.resources import FORMS

SUFFIX = ".toml"


@cache
def bundled_forms() -> Mapping[str, Form]:
    """The forms that ship with the program, by id."""
    forms = (
        Form.model_validate(tomllib.loads(path.read_text(encoding="utf-8"))) for path in sorted(FORMS.glob("*.toml"))
    )
    return {form.id: form for form in forms}


def read_form(path: Path) -> Form:
    try:
        return Form.model_validate(read_toml(path))
    except FormError as error:
        raise refusal(path, error.problems) from error


def write_form(path: Path, form: Form) -> None:
    """Read back, the file gives the very same version."""
    if path.suffix.lower() != SUFFIX:
        raise UserError(msg("{path}: the name of a form's file must end in .toml.", path=path))
    keys = form.model_dump(mode="json", exclude_defaults=True)
    items = keys.pop("items")
    with replacing(path) as temporary:
        temporary.write_text("\n[[items]]\n".join(map(_table, [keys, *items])), encoding="utf-8")


def _table(keys: Mapping[str, Any]) -> str:
    return "".join(f"{key} = {_value(value)}\n" for key, value in keys.items())


def _value(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_value(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list) and any(isinstance(each, dict) for each in value):
        return "[\n" + "".join(f"    {_value(each)},\n" for each in value) + "]"
    # TOML spells the rest as JSON does, except that it allows no bare DEL in a string.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
