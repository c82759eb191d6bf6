"""The demo's rockfall studies: the paper's imagined blocks, set above the railway's cut slopes."""

from slopedesk.desk.desk import Desk
from slopedesk.desk.study_saving import save_study
from slopedesk.display.language import tr
from slopedesk.studies.examples import example_values

ASSUMED_LIFE_YEARS = 20
_ROCKS = 2_000


def add_rockfall(desk: Desk) -> None:
    example = example_values("rail-rockfall")
    first, *others = (
        block | {"measures": [each | {"life_years": ASSUMED_LIFE_YEARS} for each in block["measures"]]}
        for block in example["blocks"]
    )
    assumed = tr("The measures' life of {years} years is assumed.", years=ASSUMED_LIFE_YEARS)
    example["note"] = f"{example['note']} {assumed}"
    for code, blocks in (("C-01", [first]), ("C-02", others)):
        save_study(desk, code, "rail-rockfall", example | {"blocks": blocks}, tr("Rockfall (the paper's inputs)"))


def add_rock_paths(desk: Desk) -> None:
    values = example_values("rock-paths") | {"rocks": _ROCKS}
    save_study(desk, "C-01", "rock-paths", values, tr("Rock paths (example)"))
