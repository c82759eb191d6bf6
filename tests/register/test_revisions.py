"""Each concurrent case on its own, with no file."""

import hashlib
import json
import random
from itertools import count, permutations

from slopedesk.register.revisions import Address, Lineage
from slopedesk.register.rows import new_row, record_row

_changes = count()


def step(*parents, action="edit", **values):
    return row(*parents, action=action, **values).revision()


def row(*parents, action="edit", **values):
    return new_row(str(next(_changes)), Address("1", "slope"), action, values, [parent.id for parent in parents])


def state(*revisions):
    first, *others = (Lineage(order).state() for order in permutations(revisions))
    assert all(other == first for other in others)
    return first


BASE = step(name="a", route="r")


def test_edits_to_different_fields_both_stand():
    found = state(BASE, step(BASE, name="b"), step(BASE, route="s"))
    assert (found.values, found.is_disputed) == ({"name": "b", "route": "s"}, False)


def test_equal_edits_are_no_conflict():
    assert not state(BASE, step(BASE, name="b"), step(BASE, name="b")).is_disputed


def test_different_edits_keep_the_base_and_both_sides():
    dispute = state(BASE, step(BASE, name="b"), step(BASE, name="c")).disputes["name"]
    assert (dispute.base, {claim.value for claim in dispute.claims}) == ("a", {"b", "c"})


def test_clearing_a_field_conflicts_with_editing_it():
    assert set(state(BASE, step(BASE, name=None), step(BASE, name="c")).standing("name")) == {None, "c"}


def test_a_later_edit_to_another_field_leaves_the_conflict_open():
    one, other = step(BASE, name="b"), step(BASE, name="c")
    assert list(state(BASE, one, other, step(one, other, route="s")).disputes) == ["name"]


def test_two_files_that_settle_differently_conflict_again():
    one, other = step(BASE, name="b"), step(BASE, name="c")
    assert not state(BASE, one, other, step(one, other, name="b")).is_disputed
    assert state(BASE, one, other, step(one, other, name="b"), step(one, other, name="c")).is_disputed


def test_a_correction_to_one_import_of_a_list_corrects_the_other_import_too():
    found = state(BASE, step(BASE, name="b"), step(name="a", route="r", notes="n"))
    assert (found.values, found.is_disputed) == ({"name": "b", "route": "r", "notes": "n"}, False)


def test_an_edit_that_one_file_took_back_still_conflicts_with_the_same_edit_in_another():
    edit = step(BASE, name="b")
    assert state(BASE, edit, step(edit, name="a"), step(BASE, name="b")).is_disputed


def test_a_deletion_stands_against_what_it_saw_and_conflicts_with_what_it_did_not():
    deletion = step(BASE, action="delete")
    assert not state(BASE, deletion, step(BASE, action="delete")).is_present
    found = state(BASE, deletion, step(BASE, name="b"))
    assert (found.is_present, found.is_disputed) == (True, True)


def test_only_a_restore_overrules_a_deletion():
    deletion, edit = step(BASE, action="delete"), step(BASE, name="b")
    assert state(BASE, deletion, edit, step(deletion, edit, name="c")).is_disputed
    assert not state(BASE, deletion, edit, step(deletion, edit, action="restore")).is_disputed


def test_spellings_of_one_code_never_conflict():
    assert not state(step(spelling="k-1"), step(spelling="K-1")).is_disputed


def test_an_id_is_the_hash_of_the_content_in_canonical_json():
    made = new_row("c", Address('北"沢\n', "slope"), "edit", {"b": 1.5, "a": "é"}, ["z", "y"])
    content = '["c",["北\\"沢\\n","slope",""],"edit",{"a":"é","b":1.5},["y","z"]]'
    assert made.id == hashlib.sha256(content.encode()).hexdigest()[:32]


def test_the_short_cuts_to_a_state_agree_with_the_lineage():
    draw = random.Random(1)
    for _ in range(3000):
        history = []
        for _ in range(draw.randint(1, 4)):
            parents = draw.choice([history[-1:], history[-1:], [], draw.sample(history, draw.randint(0, len(history)))])
            values = {
                name: draw.choice(["a", "a", "null", None])
                for name in draw.sample(["name", "spelling"], draw.randint(0, 2))
            }
            history.append(row(*parents, action=draw.choice(["edit"] * 6 + ["delete", "restore"]), **values))
        draw.shuffle(history)
        found, short = Lineage(each.revision() for each in history).state(), record_row(history)
        assert (json.loads(short.fields), *short[1:]) == (found.values, found.is_present, found.is_disputed)
