import sys

import pytest

from slopedesk.cli import watching


@pytest.mark.parametrize(("is_terminal", "lines"), [(True, ["Computing: 25%. Ctrl+C cancels."]), (False, [])])
def test_only_a_terminal_is_shown_progress(capsys, monkeypatch, is_terminal, lines):
    monkeypatch.setattr(watching, "SECONDS_BETWEEN_LINES", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    with watching.watched() as progress:
        progress(0, 0)
        progress(1, 4)
    out, err = capsys.readouterr()
    assert (out, [line for line in err.split("\r") if line.strip()]) == ("", lines)
