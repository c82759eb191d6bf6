"""`root` with every command on it. Opening the window does not wait for this module."""

from slopedesk.cli import (
    analysing,
    comparing,
    editing,
    elevation,
    forms,
    helping,
    maps,
    photos,
    priorities,
    rain,
    reconciling,
    starting,
    studies,
    team,
    transferring,
    validation,
    why,
)
from slopedesk.cli.framework import root

# Importing a module of commands is what adds them to `root`.
__all__ = [
    "analysing",
    "comparing",
    "editing",
    "elevation",
    "forms",
    "helping",
    "maps",
    "photos",
    "priorities",
    "rain",
    "reconciling",
    "root",
    "starting",
    "studies",
    "team",
    "transferring",
    "validation",
    "why",
]
