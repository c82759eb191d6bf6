"""The user's guide, cut into its sections. The two languages have the same sections in the same order."""

import re
from dataclasses import dataclass
from functools import cache

from slopedesk.display.language import language
from slopedesk.resources import GUIDE

_FILES = {"en": "guide.md", "ja": "guide.ja.md"}
# Each workspace's section is the one with its picture. These have none, and go by their English headings.
_BY_HEADING = {"photos": "Photos", "map": "The map"}
_OTHER_LANGUAGE = re.compile(r"^\[[^\]]+\]\(guide[.a-z]*\.md\)$", re.MULTILINE)
_OTHER_PAGE = re.compile(r"(?<!!)\[([^\]]+)\]\((?!#)([^)#]+)[^)]*\)")


@dataclass(frozen=True)
class Section:
    """`link` is what follows the # in a link to it."""

    key: str
    title: str
    link: str
    markdown: str


@cache
def sections(tongue: str) -> list[Section]:
    """The reference pages do not come with the program, so a link to one becomes its name."""
    text = _OTHER_LANGUAGE.sub("", (GUIDE / _FILES[tongue]).read_text(encoding="utf-8"))
    found = []
    for place, part in enumerate(re.split(r"^(?=## )", _OTHER_PAGE.sub(r"\1 (docs/\2)", text), flags=re.MULTILINE)):
        title = part.partition("\n")[0].lstrip("# ")
        link = re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
        found.append(Section(f"guide-{place}", title, link, part))
    return found


def section_for(subject: str) -> str:
    """The key of the section on a workspace, the photos or the map. For anything else, that of the first."""
    about = (
        each
        for each in sections("en")
        if f"images/{subject}-en.png" in each.markdown or each.title == _BY_HEADING.get(subject)
    )
    return next(about, sections(language())[0]).key
