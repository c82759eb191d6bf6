"""What holds for every kind of study."""

import subprocess
import sys
from pathlib import Path

import pytest

import slopedesk
from slopedesk.display.language import speaking
from slopedesk.studies import KINDS
from slopedesk.studies.examples import example_values


def without_words(value):
    if isinstance(value, dict | list):
        return [without_words(each) for each in (value.values() if isinstance(value, dict) else value)]
    return "" if isinstance(value, str) else value


@pytest.mark.parametrize("kind", KINDS)
def test_an_example_has_the_same_numbers_in_both_languages(kind):
    english = example_values(kind)
    with speaking("ja"):
        japanese = example_values(kind)
    assert japanese["note"].startswith("例")
    assert (list(japanese), without_words(japanese)) == (list(english), without_words(english))


def test_listing_the_kinds_does_not_import_numba():
    code = "import sys; from slopedesk.studies import *; list(map(study_of, KINDS)); sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=Path(slopedesk.__file__).parents[1]).returncode == 0
