import re
import tempfile

from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog, QPrinter

from slopedesk.ui import pdf_parts
from slopedesk.ui.printables import slope_reports
from slopedesk.ui.printing import preview
from slopedesk.ui.widgets.basics import Choice
from tests.samples import pdf_pages


def test_the_preview_keeps_one_temporary_file_and_removes_it(user, lead, tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))

    def in_japanese(dialog):
        (language,) = (each for each in dialog.findChildren(Choice) if each.value == "en")
        language.setCurrentIndex(language.findText("日本語"))
        assert dialog.make()
        (kept,) = scratch.glob("*/*")
        assert "整理番号" in pdf_pages(kept)[0]
        assert "整理番号" in dialog.document.getAllText(0).text()
        user.click("Close", dialog)

    user.open(lead.path)
    user.will(in_japanese)
    user.press("Ctrl+P")
    assert not any(scratch.iterdir())


def test_a_long_report_is_shown_in_parts_and_is_saved_and_printed_whole(user, lead, tmp_path, monkeypatch):
    def to_file(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(tmp_path / "paper.pdf"))
        dialog.printer().setFromTo(1, 4)
        return True

    def shown(dialog):
        texts = (dialog.document.getAllText(page).text() for page in range(dialog.document.pageCount()))
        return [int(re.search(r"(\d) /", text)[1]) for text in texts]

    def leaf_through(dialog):
        assert shown(dialog) == [1, 2, 3]
        (part,) = (each for each in dialog.findChildren(Choice) if each.currentText() == "1–3")
        user.qtbot.keyClick(part, Qt.Key.Key_Down)
        assert shown(dialog) == [4]
        for action in ("Print", "Save as PDF", "Close"):
            user.click(action, dialog)

    monkeypatch.setattr(pdf_parts, "PAGES_AT_ONCE", 3)
    monkeypatch.setattr(QPrintDialog, "exec", to_file)
    user.open(lead.path)
    user.files.append([tmp_path / "saved.pdf"])
    user.will(leaf_through)
    preview(user.workspace.bench, slope_reports(user.workspace.bench, list(user.survey.dossiers)))
    assert [len(PdfReader(tmp_path / name, strict=True).pages) for name in ("saved.pdf", "paper.pdf")] == [4, 4]
