"""The warnings among a result's blocks."""

from slopedesk.display.blocks import Note


def warnings_in(blocks):
    return " ".join(block.text for block in blocks if isinstance(block, Note) and block.warning)
