"""Showing how far long work has come, to someone at a terminal."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

from slopedesk.display.language import tr

if TYPE_CHECKING:
    from slopedesk.engine.progress import Progress

SECONDS_BETWEEN_LINES = 0.2


@contextmanager
def watched() -> Iterator["Progress"]:
    """One line on standard error, which is wiped at the end. A pipe or a file gets nothing."""
    shown, last, is_terminal = "", time.monotonic(), sys.stderr.isatty()

    def progress(done: int, total: int) -> None:
        nonlocal shown, last
        if is_terminal and total and time.monotonic() - last >= SECONDS_BETWEEN_LINES:
            shown, last = tr("Computing: {percent}%. Ctrl+C cancels.", percent=100 * done // total), time.monotonic()
            click.echo(f"\r{shown}", nl=False, err=True)

    try:
        yield progress
    finally:
        if shown:
            click.echo(f"\r{'  ' * len(shown)}\r", nl=False, err=True)  # a letter may be two columns wide
