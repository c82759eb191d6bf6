import io

import pytest
from babel.messages.pofile import read_po

from slopedesk.display.catalogue import translations_in
from slopedesk.resources import TRANSLATIONS

AWKWARD = r"""
msgid ""
msgstr "Content-Type: text/plain; charset=utf-8\n"

# msgid "a comment"
msgid ""
"Two "
"lines\n"
msgstr ""
"二\""
"行\\n\t"

msgid "Untranslated"
msgstr ""

#~ msgid "Obsolete"
#~ msgstr "旧"
msgid "Last"
msgstr "末"
"""


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_joined_lines_escapes_and_entries_to_pass_over(ending):
    assert translations_in(AWKWARD.replace("\n", ending)) == {"Two lines\n": '二"行\\n\t', "Last": "末"}


def test_the_bundled_catalogues_read_as_babel_reads_them():
    for path in TRANSLATIONS.glob("*.po"):
        entries = read_po(io.BytesIO(path.read_bytes()))
        expected = {entry.id: entry.string for entry in entries if entry.id and entry.string}
        assert translations_in(path.read_text(encoding="utf-8")) == expected
