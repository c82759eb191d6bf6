"""What the patterns, the tree's branches and the parts of the loss are called."""

from slopedesk.display.language import listed, say
from slopedesk.engine.rock_blocks.damage import PATHS, Pattern
from slopedesk.messages import Words, msg

BRANCHES = {
    "no_fall": msg("Nothing falls"),
    "fall": msg("Rock falls"),
    "slope": msg("Stays on the slope"),
    "near": msg("To the near lane"),
    "far": msg("To the far lane"),
    "beyond": msg("Past the road"),
    "near_clear": msg("Near lane clear"),
    "near_blocked": msg("Near lane blocked"),
    "clear": msg("Road clear"),
    "one_blocked": msg("One lane blocked"),
    "both_blocked": msg("Both lanes blocked"),
}

PARTS: dict[str, tuple[Words, Words]] = {
    "slope_removal": (msg("Removal from the slope"), "m³"),
    "road_removal": (msg("Removal from the road"), "m³"),
    "repair": (msg("Repair of the road"), msg("lanes")),
    "closure": (msg("Road closed"), msg("days")),
    "one_lane": (msg("One lane only"), msg("days")),
}
"""Each part of the loss, and the unit of its quantity."""


def pattern_name(pattern: int) -> str:
    path = PATHS[Pattern(pattern)]
    return f"{pattern}. {listed([say(BRANCHES[key]) for key in path[1:] or path])}"
