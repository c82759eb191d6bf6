"""NaN, infinity and negative quantities are refused on the command line and by the Python API, and change nothing."""

import math

import pytest

from slopedesk import desk
from slopedesk.model.drawing import Shape
from tests.priority_samples import tree
from tests.samples import bank, karte, photo_file

COMMANDS = [
    "priorities lead.slopedesk --save --budget={}",
    "limits lead.slopedesk --form ahp-karte --min-agreement={}",
    "limits lead.slopedesk --form ahp-karte --max-range={}",
    "slope edit lead.slopedesk 001 chainage_m={}",
    "consensus lead.slopedesk 001 --form ahp-karte --reason seen A={}",
    "import photos lead.slopedesk 001.jpg --scale={}",
]
QUANTITIES = {
    "budget": desk.set_budget,
    "chainage": lambda lead, number: desk.add_slope(lead, desk.Slope("004", chainage_m=number)),
    "edited chainage": lambda lead, number: desk.edit_slope(lead, "001", chainage_m=number),
    "mark": lambda lead, number: desk.submit(lead, karte("002", "A", f"{number} 1 1 1 1 1 1 1 1")),
    "intuition": lambda lead, number: desk.submit(lead, karte("002", "A", intuition=number)),
    "measurement": lambda lead, number: desk.submit(lead, bank("002", "A", height_m=number)),
    "range": lambda lead, number: desk.set_discussion_limits(lead, "ahp-karte", desk.DiscussionLimits(0.5, number)),
}
SIGNED = {
    "latitude": lambda lead, number: desk.place_slope(lead, "001", number, 139),
    "longitude": lambda lead, number: desk.place_slope(lead, "001", 35, number),
    "profile": lambda lead, number: desk.put_profiles(lead, {"001": desk.Profile(((0, 9), (5, number), (20, 0)))}),
    "band": lambda lead, number: desk.validation(lead.survey, "ahp-karte", edges=[number]),
    "shape": lambda lead, number: Shape("crack", (0j, complex(number, 0))),
}


@pytest.fixture
def lead(lead):
    desk.save_study(lead, "003", "event-tree", tree(4))
    return lead


@pytest.mark.parametrize("command", COMMANDS)
def test_an_option(run, lead, tmp_path, command):
    photo_file(tmp_path / "001.jpg")
    for rater in "AB":
        desk.submit(lead, karte("001", rater))
    before = len(desk.history(lead))
    for number in ("nan", "inf", "-inf", "1e999", "-1"):
        run(command.format(number), status=1)
    lead.refresh()
    assert len(desk.history(lead)) == before
    run(command.format(1))


@pytest.mark.parametrize("number", ["nan", "-1"])
def test_the_reach_of_a_photo(run, lead, tmp_path, number):
    """An infinite one is sound: it takes the nearest slope, however far."""
    photo_file(tmp_path / "001.jpg")
    assert "not 0 or more" in run(f"import photos lead.slopedesk 001.jpg --within={number}", status=1)


@pytest.mark.parametrize("name", [*QUANTITIES, *SIGNED])
def test_a_function(lead, name):
    call, before = (QUANTITIES | SIGNED)[name], len(desk.history(lead))
    for number in (math.nan, math.inf, -math.inf, *([-1] if name in QUANTITIES else [])):
        with pytest.raises(desk.UserError):
            call(lead, number)
    assert len(desk.history(lead)) == before
    call(lead, 1)
