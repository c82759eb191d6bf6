"""Where both frozen programs start. The folder that they are in may be read-only, and is never written to."""

import io
import multiprocessing
import os
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

_ERROR_ICON = 0x10


def cache_folder() -> Path | None:
    """The user's own, if it can be written to."""
    with suppress(OSError, RuntimeError):
        named = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
        folder = Path(named or Path.home() / ".cache", "SlopeDesk", "cache")
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        return folder
    return None


def settle() -> None:
    """Keep the list of fonts and the compiled kernels between runs.

    PyInstaller has pointed MPLCONFIGDIR at a folder that lasts for one run, which serves if there is no better.
    """
    cache = cache_folder() or Path(os.environ["MPLCONFIGDIR"])
    os.environ["MPLCONFIGDIR"] = str(cache)
    os.environ["NUMBA_CACHE_DIR"] = str(cache / "kernels")
    os.environ["NUMBA_CACHE_LOCATOR_CLASSES"] = "kernel_cache.Locator"


def run_without_console() -> None:
    """A windowed program on Windows has no standard streams, so what it says on failing goes into a message box.

    The arguments are passed as they are. click would take the brackets in `斜面[1].slopedesk` for a wildcard.
    """
    from slopedesk.cli import main

    said = io.StringIO()
    with Path(os.devnull).open("w", encoding="utf-8") as sys.stdout:
        sys.stderr = said
        try:
            main(sys.argv[1:])
        except SystemExit as ending:
            if ending.code:
                alert(said.getvalue()[-2000:])
            raise


def alert(text: str) -> None:
    """Without Qt, which may be what failed."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, text, "SlopeDesk", _ERROR_ICON)


def run() -> None:
    settle()
    multiprocessing.freeze_support()  # a spawned worker does its work here and ends, or it would be a second SlopeDesk
    if sys.stderr is None:
        run_without_console()
    from slopedesk.cli import main

    main()


if __name__ == "__main__":
    run()
