"""Doubts that a study of any kind can raise. They go with its risk into the ranking and the programme."""

from collections.abc import Iterable
from functools import cache

from slopedesk.display.blocks import Note
from slopedesk.display.language import tr
from slopedesk.messages import msg
from slopedesk.model.saved_study import Option
from slopedesk.studies.inputs import Values
from slopedesk.studies.study import MeasureOption, in_both_languages

UNCHECKED = msg("Remove this note once they are checked.")
"""It ends the note of inputs that were taken from elsewhere. They are marked for as long as the note has it."""


def as_unchecked(example: Values) -> Values:
    note = tr("{note} These inputs are not your own. {advice}", note=example["note"], advice=UNCHECKED)
    return {**example, "note": note}


def is_unchecked(values: Values) -> bool:
    return any(sentence in str(values.get("note", "")) for sentence in _unchecked())


def caveats_of(values: Values, options: Iterable[Option]) -> list[str]:
    return [
        *(["unchecked_inputs"] if is_unchecked(values) else []),
        *(["doubtful_cost"] if any(map(_pays_at_once, options)) else []),
    ]


def cost_warnings(options: Iterable[MeasureOption]) -> list[Note]:
    if not (names := list(dict.fromkeys(each.name for each in options if _pays_at_once(each)))):
        return []
    text = tr("Paid back within a month: {measures}. Check that each cost is in yen.", measures=names)
    return [Note(text, warning=True)]


def _pays_at_once(option: Option | MeasureOption) -> bool:
    """As one does whose cost was typed in 万円 or 千円, which is how Japanese estimates give it."""
    return 0 < option.cost < (option.risk_reduction - option.yearly_cost) / 12


@cache
def _unchecked() -> tuple[str, str]:
    sentence = in_both_languages(UNCHECKED)
    return sentence.en, sentence.ja
