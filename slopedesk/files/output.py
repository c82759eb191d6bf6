"""Writing a file whole or not at all."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from slopedesk.messages import UserError, msg


def check_pdf_name(path: Path) -> None:
    """A slip of the hand must not put a report in the place of a register."""
    if path.suffix.lower() != ".pdf":
        raise UserError(msg("{path}: a report's name must end in .pdf.", path=path))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path that takes the place of `path` only if the block succeeds.

    Windows will not replace a file that another program has open. That is found before the block, so that of several
    files which belong together, such as a Shapefile's, either all are replaced or none.
    """
    temporary = path.parent / f".{secrets.token_hex(6)}.part{path.suffix}"
    try:
        if path.is_file():
            path.rename(path)
        yield temporary
        temporary.replace(path)
    except OSError as error:
        raise UserError(
            msg(
                "{path} could not be written ({reason}). Close it in other programs, or choose another folder.",
                path=path,
                reason=error.strerror or error,
            )
        ) from error
    finally:
        with suppress(OSError):
            temporary.unlink()
