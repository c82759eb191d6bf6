import pytest

from slopedesk.studies.input_text import assumptions, value_text
from slopedesk.studies.inputs import checked, described
from slopedesk.studies.rail_rockfall.inputs import RailRockfall
from slopedesk.studies.rock_blocks.inputs import RockBlocks


def test_nested_inputs_are_listed_by_the_names_of_their_rows():
    reach = {"short": 0.5, "passes": 0.25, "stops": 0.25}
    block = {"name": "A", "falls_per_year": 1, "reach": reach, "hit": 0, "collide": 0.3, "derail": 0.1}
    block |= {"losses": [0, 0, 1000, *[0] * 7], "measures": [{"name": "Net", "cost": 5000, "caught": 0.9}]}
    listed = {name.text: value.text for name, value in assumptions(checked(RailRockfall, {"blocks": [block]}))[0].rows}
    assert "Reach, typed (Stops short 0.5, Passes over 0.25, Stops on the track 0.25)" in listed["Rock blocks › A"]
    assert "0; 0; 1,000; 0" in listed["Rock blocks › A"]
    assert listed["A › Measures"] == "Net, Cost 5,000 yen, Share held by the fence 0.9"


@pytest.mark.parametrize(
    ("key", "value", "text"),
    [
        ("friction_deg", 35.0, "35°"),
        ("least_closed_days", 1, "1 day"),
        ("least_closed_days", 1.5, "1.5 days"),
        ("road", [52.0, 60.5], "52, 60.5 m"),
    ],
)
def test_a_value_is_written_with_its_unit(key, value, text):
    assert value_text(next(each for each in described(RockBlocks) if each.key == key), value) == text
