"""Chapters are built ahead, on another thread."""

import threading

import pytest

from slopedesk.display.language import speaking, tr
from slopedesk.messages import UserError, msg
from slopedesk.reports.document import Chapter, write_pdf
from slopedesk.reports.lettering import Style, Text
from tests.samples import pdf_pages


def chapter(number, built):
    def content():
        built.append(number)
        return [Text(f"{tr('Summary')}-{number}", Style())]

    return Chapter("Title", content)


def test_each_is_in_its_place_and_language_and_at_most_one_is_built_early(tmp_path):
    built, ahead = [], []
    with speaking("ja"):
        chapters, word = [chapter(number, built) for number in range(5)], tr("Summary")
        write_pdf(tmp_path / "a.pdf", "", chapters, lambda done, total: ahead.append(len(built) - done))
    assert word != "Summary"
    assert [f"{word}-{number}" in page for number, page in enumerate(pdf_pages(tmp_path / "a.pdf"))] == [True] * 5
    assert max(ahead) <= 1


def test_a_refusal_in_a_later_chapter_leaves_no_file_and_no_thread(tmp_path):
    def refuse():
        raise UserError(msg("Summary"))

    threads = threading.active_count()
    with pytest.raises(UserError):
        write_pdf(tmp_path / "a.pdf", "", [chapter(0, []), Chapter("", refuse), chapter(2, [])])
    assert (list(tmp_path.glob("*.pdf*")), threading.active_count() <= threads) == ([], True)
