"""`docs/api.md` is the public API: no more and no less."""

import inspect
import re
from pathlib import Path

import pytest

from slopedesk import desk, reports

PAGE = (Path(__file__).parents[2] / "docs" / "api.md").read_text(encoding="utf-8")
PUBLIC = {name: getattr(package, name) for package in (desk, reports) for name in package.__all__}
LISTED = [
    (name, re.findall(r"\w+", arguments))
    for first_cell in re.findall(r"^\| (`.*?`) \|", PAGE, re.MULTILINE)
    for name, arguments in re.findall(r"`(\w+)(.*?)`", first_cell)
]


def test_the_page_lists_each_public_name_once():
    assert sorted(name for name, _ in LISTED) == sorted(PUBLIC)


def test_the_page_gives_the_real_arguments_and_all_that_are_required():
    for name, given in LISTED:
        if inspect.isfunction(PUBLIC[name]):
            signature = inspect.signature(PUBLIC[name])
            assert (name, given) == (name, list(signature.parameters)[: len(given)])
            signature.bind(*given)


def test_each_public_name_has_a_docstring():
    # A dataclass or a named tuple without one is given its signature instead.
    assert [name for name, each in PUBLIC.items() if not each.__doc__ or each.__doc__.startswith(f"{name}(")] == []


def test_the_example_prints_what_it_says(tmp_path, monkeypatch, capsys):
    (code,) = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*\)  # (.*)", code)
    assert (tmp_path / "K-1.pdf").read_bytes().startswith(b"%PDF")


def test_a_misspelt_order_is_not_taken_for_the_other(lead):
    with pytest.raises(ValueError, match="'Risk'"):
        desk.ranking(lead.survey, "Risk")
