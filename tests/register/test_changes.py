import random
from contextlib import closing

import pytest

from slopedesk.messages import UserError
from slopedesk.register import integrity
from slopedesk.register.changes import Change
from slopedesk.register.revisions import Address
from slopedesk.register.store import Register

ADDRESSES = [
    Address(slope, kind, name) for slope in ("a", "斜面") for kind, name in (("slope", ""), ("study", '["x"]'))
]


@pytest.mark.parametrize("seed", range(5))
def test_putting_many_records_writes_what_putting_each_would(tmp_path, seed):
    """Through edits, cleared fields, deletions, and versions side by side that agree or are in dispute."""
    chance = random.Random(seed)

    def values():
        return {
            name: chance.choice([None, 1, 2, {"deep": None}]) for name in chance.sample("xyz", chance.randint(1, 3))
        }

    with closing(Register.create(tmp_path / "each")) as each, closing(Register.create(tmp_path / "all")) as at_once:
        with each.transaction(), at_once.transaction():
            for _ in range(60):
                one, other = Change(each, "A", "Edit"), Change(at_once, "A", "Edit")
                other.stamp, address, step = one.stamp, chance.choice(ADDRESSES), chance.random()
                versions = ("edit", values()), ("edit", values())
                free = [place for place in ADDRESSES if not each.state(place).disputes]
                wanted = {place: values() for place in chance.sample(free, min(3, len(free)))}
                for change in (one, other):
                    state = change.register.state(address)
                    if step < 0.1:
                        change.delete(address)
                    elif step < 0.2:
                        change.write(address, state, *versions)
                    elif step < 0.4:
                        change.write(address, state, ("edit", dict.fromkeys("xyz", 1)))
                    elif change is other:
                        change.put_all(wanted)
                    else:
                        for place, given in wanted.items():
                            change.put(place, given)
                assert (one.touched, each.record_rows()) == (other.touched, at_once.record_rows())
        assert sorted(each.revision_rows()) == sorted(at_once.revision_rows())
        assert integrity.faults(at_once) == []


def test_putting_many_records_settles_no_conflict(tmp_path):
    with closing(Register.create(tmp_path / "all")) as register, register.transaction():
        change, address = Change(register, "A", "Edit"), ADDRESSES[1]
        change.write(address, register.state(address), ("edit", {"x": 1}), ("edit", {"x": 2}))
        with pytest.raises(UserError, match="Settle it first"):
            change.put_all({address: {"x": 3}})
