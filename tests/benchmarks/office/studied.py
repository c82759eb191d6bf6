"""The merged survey with a saved study on every slope."""

import shutil
from pathlib import Path

from slopedesk.desk import Desk
from slopedesk.desk.demo.trees import landslide_tree
from slopedesk.desk.study_saving import put_study
from slopedesk.messages import msg
from tests.benchmarks.office import surveys


def studied(folder: Path, size: int) -> Path:
    """Each is an event tree with three measures, whose frequency comes from the slope's karte."""
    if not (path := folder / f"studied-{size}.slopedesk").exists():
        unfinished = shutil.copy(surveys.merged(folder, size), folder / f"unfinished-{path.name}")
        with Desk.open(unfinished, "Lead") as made, made.change(msg("Add study")) as change:
            for number, dossier in enumerate(made.survey.dossiers.values()):
                put_study(
                    made, change, dossier.slope.code, "event-tree", landslide_tree(0.5 + number % 26 / 10), "Tree"
                )
        made.path.replace(path)
    return path
