import random

import pytest

from slopedesk import desk
from slopedesk.desk import Slope
from slopedesk.desk.team import assigning
from slopedesk.desk.team.rating_queue import RatingQueue
from tests.samples import KARTE, karte


def counted(queue):
    steps = len(list(queue.counting()))
    return steps, queue.done


def test_a_submitted_sheet_is_counted_without_going_through_the_others(lead):
    queue = RatingQueue(lead.survey, "A", KARTE.id)
    assert counted(queue) == (3, set())
    desk.submit(lead, karte("002", "A"))
    queue.follow(lead.survey)
    assert counted(queue) == (1, {"002"})
    assert [queue.next_owed(key) for key in ("001", "002", "003", "elsewhere")] == ["003", "003", "001", "001"]


@pytest.mark.parametrize("seed", range(3))
def test_after_any_change_it_is_the_queue_that_the_survey_gives_afresh(lead, seed):
    chance, queue = random.Random(seed), RatingQueue(lead.survey, "A", KARTE.id)
    changes = [
        lambda code: desk.submit(lead, karte(code, chance.choice("AB"))),
        lambda code: desk.edit_slope(lead, code, kind=chance.choice(["landslide", "embankment"])),
        lambda code: desk.assign(lead, KARTE.id, [chance.choice("AB")], [code], per_slope=1),
        lambda code: desk.add_slope(lead, Slope(f"N{chance.random()}")),
        lambda code: desk.undo(lead),
    ]
    desk.submit(lead, karte("001", "B"))
    for _ in range(25):
        chance.choices(changes, [4, 2, 1, 1, 1])[0](chance.choice(list(lead.survey.dossiers)))
        queue.follow(lead.survey)
        afresh = assigning.queue(lead.survey, "A", KARTE.id)
        assert (queue.keys, queue.slopes) == (list(afresh), [each.slope for each in afresh.values()])
        assert counted(queue)[1] == {key for key, each in afresh.items() if each.is_rated_by("A", KARTE.id)}
