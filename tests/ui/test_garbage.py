import gc
import weakref

import pytest

from slopedesk.ui import garbage


class Loop:
    def __init__(self):
        self.itself = self


@pytest.fixture
def collector(qapp):
    made = garbage.Collector(qapp)
    yield made
    made.setParent(None)
    gc.unfreeze()
    gc.enable()


def test_a_great_many_objects_are_searched_only_once_memory_has_doubled(collector, monkeypatch):
    def tick(blocks):
        monkeypatch.setattr(garbage.sys, "getallocatedblocks", lambda: blocks)
        collector.collect()

    collector.collect_all()
    tick(1000)
    monkeypatch.setattr(garbage, "_MOST_SET_ASIDE", 30_000)
    loop, _bulk = weakref.ref(Loop()), [[] for _ in range(50_000)]
    for blocks in (1500, 1700, 1999):
        tick(blocks)
    assert loop() is not None
    tick(2000)
    assert loop() is None
