"""Reading a file whole, within a limit."""

from pathlib import Path

from slopedesk.messages import UserError, msg

MOST_FILE_MB = 100


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > MOST_FILE_MB * 1_000_000:
            raise UserError(msg("{path} is larger than {limit} MB. Split it.", path=path, limit=MOST_FILE_MB))
        return path.read_bytes()
    except FileNotFoundError as error:
        raise UserError(msg("{path} was not found. Check the name and the folder.", path=path)) from error
    except (OSError, ValueError) as error:
        raise UserError(
            msg("{path} could not be opened. Check that it is a file, and close it in other programs.", path=path)
        ) from error
