import gc
import weakref

import pytest

from slopedesk.desk.bulk import collector_narrowed, collector_paused


class Loop:
    def __init__(self):
        self.own = self


@pytest.mark.parametrize("was_on", [True, False])
def test_the_collector_is_left_as_it_was_and_still_finds_a_cycle_made_in_bulk(was_on):
    before, frozen = gc.isenabled(), gc.get_freeze_count()
    (gc.enable if was_on else gc.disable)()
    try:
        with collector_paused():
            assert not gc.isenabled()
            loops = [Loop() for _ in range(110_000)]
            first = weakref.ref(loops[0])
        assert gc.isenabled() == was_on
        assert gc.get_freeze_count() <= frozen
        del loops
        gc.collect()
        assert first() is None
    finally:
        (gc.enable if before else gc.disable)()


def test_narrowed_it_finds_new_cycles_at_once_and_older_ones_afterwards():
    gc.unfreeze()
    old = Loop()
    with collector_narrowed():
        older, newer = weakref.ref(old), weakref.ref(Loop())
        del old
        gc.collect()
        assert (older() is None, newer() is None) == (False, True)
    gc.collect()
    assert older() is None
