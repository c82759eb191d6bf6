import os
from pathlib import Path

import pytest
from hypothesis import settings

from slopedesk.display.language import choose_language
from tests.samples import Office

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_data():
    """Real files that may not be redistributed. Tests that need them skip where they are absent."""
    if not (folder := os.environ.get("SLOPEDESK_TEST_DATA")):
        pytest.skip("SLOPEDESK_TEST_DATA does not name the folder of real sample files")
    return Path(folder)


@pytest.fixture(autouse=True)
def _english(monkeypatch):
    monkeypatch.setenv("SLOPEDESK_LANG", "en")
    monkeypatch.delenv("SLOPEDESK_AUTHOR", raising=False)
    yield
    choose_language(None)


@pytest.fixture
def office(tmp_path):
    with Office(tmp_path) as made:
        yield made


@pytest.fixture
def lead(office):
    """A register with the slopes 001, 002 and 003."""
    return office.new("lead", "001", "002", "003")
