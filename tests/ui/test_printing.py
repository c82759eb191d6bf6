import tempfile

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
