from slopedesk.studies.input_text import assumptions
from slopedesk.studies.inputs import checked
from slopedesk.studies.rail_rockfall.inputs import RailRockfall


def test_nested_inputs_are_listed_by_the_names_of_their_rows():
    reach = {"short": 0.5, "passes": 0.25, "stops": 0.25}
    block = {"name": "A", "falls_per_year": 1, "reach": reach, "hit": 0, "collide": 0.3, "derail": 0.1}
    block |= {"losses": [0, 0, 1000, *[0] * 7], "measures": [{"name": "Net", "cost": 5000, "caught": 0.9}]}
    listed = {name.text: value.text for name, value in assumptions(checked(RailRockfall, {"blocks": [block]}))[0].rows}
    assert "Reach, typed (Stops short 0.5, Passes over 0.25, Stops on the track 0.25)" in listed["Rock blocks › A"]
    assert "0; 0; 1,000; 0" in listed["Rock blocks › A"]
    assert listed["A › Measures"] == "Net, Cost 5,000 yen, Share held by the fence 0.9"
