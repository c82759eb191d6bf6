"""Times the priorities of 1,000 slopes, each with three raters and an event tree of three measures."""

import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np

from slopedesk import desk
from slopedesk.desk.demo.material import RATERS, rating_of, specimens
from slopedesk.desk.demo.trees import landslide_tree
from slopedesk.desk.priorities.ranking_view import ranking_table
from slopedesk.desk.ratings import put_ratings
from slopedesk.desk.slopes import put_slopes
from slopedesk.desk.study_saving import put_study
from slopedesk.messages import msg

SLOPES, BUDGET = 1_000, 5e9


@contextmanager
def timed(name: str) -> Iterator[None]:
    started = time.process_time()
    yield
    print(f"{name}: {time.process_time() - started:.2f} s of CPU")


def main() -> None:
    random, first = np.random.default_rng(1), specimens()[0]
    made = [
        replace(first, slope=desk.Slope(f"K-{number}"), activity=random.uniform(0.1, 0.95), seed=number)
        for number in range(SLOPES)
    ]
    with tempfile.TemporaryDirectory() as folder, desk.Desk.create(Path(folder, "many.slopedesk")) as opened:
        put_slopes(opened, [each.slope for each in made])
        put_ratings(opened, [rating_of(each, rater) for each in made for rater in RATERS])
        with timed("Saving the studies"), opened.change(msg("Add study")) as change:
            for each in made:
                put_study(opened, change, each.slope.code, "event-tree", landslide_tree(random.uniform(0.5, 3)), "Tree")
        with timed("Ranking"):
            ranking_table(opened, opened.survey, desk.ranking(opened.survey))
        with timed("Funding and saving"):
            programme = desk.set_budget(opened, BUDGET)
        with timed("Worth discussing"):
            found = desk.worth_discussing(opened.survey, programme)
        print(f"{len(programme.result.chosen)} funded, {len(found)} worth discussing")


if __name__ == "__main__":
    main()
