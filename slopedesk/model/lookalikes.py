"""Finds codes and names that are kept apart, but were probably meant to be the same."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable

from slopedesk.messages import Message, msg
from slopedesk.model.names import identity, natural_order, tidy

_MOST_NAMED = 10
_SPACING = re.compile(r"[\s・.,]+")
_OLD_FORMS = str.maketrans("髙﨑邊邉齋齊澤濱廣", "高崎辺辺斎斉沢浜広")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_DATE = re.compile(
    r"(?:19|20)[0-9]{2}(?:-[01][0-9]-[0-3][0-9]|/[0-9]{1,2}/[0-9]{1,2})(?: [0-9:]+)?|[0-9]{1,2}月[0-9]{1,2}日"
    rf"|[0-9]{{1,2}}-{_MONTH}|{_MONTH}-[0-9]{{2}}"
)


def code_warnings(given: Iterable[str], known: Iterable[str]) -> list[Message]:
    """Of new codes that a spreadsheet seems to have altered: 7 beside 007, or 1-2 as a date."""
    new, old = _new_and_old(given, known)
    warnings = []
    if alike := _alike(new, old, lambda code: natural_order("".join(code.split()))):
        warnings.append(
            msg(
                "These codes differ only in zeros or spaces, but count as different slopes: {codes}. "
                "Check for lost leading zeros.",
                codes=alike,
            )
        )
    if dates := [code for code in new if _DATE.fullmatch(identity(code))]:
        warnings.append(
            msg(
                "These codes look like dates: {codes}. Excel makes a date of a code such as 1-2, "
                "unless its column is formatted as text.",
                codes=dates[:_MOST_NAMED],
            )
        )
    return warnings


def rater_warnings(given: Iterable[str], known: Iterable[str]) -> list[Message]:
    """Of new names that are another's but for spacing or the old form of a character."""
    alike = _alike(*_new_and_old(given, known), lambda name: _SPACING.sub("", identity(name)).translate(_OLD_FORMS))
    if not alike:
        return []
    return [msg("These names count as different raters: {names}. Spell one person's name one way.", names=alike)]


def _new_and_old(given: Iterable[str], known: Iterable[str]) -> tuple[list[str], list[str]]:
    old = {identity(name): tidy(name) for name in known}
    new = {key: tidy(name) for name in given if (key := identity(name)) not in old}
    return list(new.values()), list(old.values())


def _alike(new: Iterable[str], old: Iterable[str], likeness: Callable[[str], Hashable]) -> list[str]:
    """The first few groups that have a new name in them, each as `7 / 007`."""
    groups = defaultdict(list)
    for name in new:
        groups[likeness(name)].append(name)
    for name in old if groups else ():
        if (key := likeness(name)) in groups:
            groups[key].append(name)
    return [" / ".join(names) for names in groups.values() if len(names) > 1][:_MOST_NAMED]
