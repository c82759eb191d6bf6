"""The command line: a thin skin on `desk` and `reports`. Each command imports what it needs when it runs."""

import io
import sys
from collections.abc import Sequence
from itertools import pairwise
from typing import NoReturn

import click

from slopedesk.cli import starting
from slopedesk.cli.framework import root, usage_text
from slopedesk.display.language import LANGUAGES, choose_language, explain, say
from slopedesk.messages import UserError

__all__ = ["main", "starting"]  # importing `starting` adds its commands to `root`


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Bad input exits 1, bad usage 2, and an unexpected error 3."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console's code page may lack a character of a name
    choose_language(_language_in(words))
    try:
        status = root.main(arguments and words, "slopedesk", standalone_mode=False)
    except UserError as error:
        click.echo(explain(error), err=True)
        status = 1
    except click.UsageError as error:
        click.echo(usage_text(error), err=True)
        status = 2
    except click.Abort:
        status = 130
    except Exception as error:
        from slopedesk.files import error_log

        click.echo(say(error_log.report(error)), err=True)
        status = 3
    sys.exit(status or 0)


def _language_in(words: list[str]) -> str | None:
    """Looked for ahead of parsing, so that help and usage errors are in that language too."""
    spaced = [part for word in words for part in (word.split("=", 1) if word.startswith("--lang=") else [word])]
    named = [value for option, value in pairwise(spaced) if option == "--lang"]
    return named[-1] if named and named[-1] in LANGUAGES else None
