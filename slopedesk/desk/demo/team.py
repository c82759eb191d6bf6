"""The demo's files: a lead prepares a register, three raters each fill a pack, and the lead merges them."""

from dataclasses import dataclass
from pathlib import Path
from statistics import median

from slopedesk.desk.demo.debris import add_debris
from slopedesk.desk.demo.earthquakes import add_earthquakes
from slopedesk.desk.demo.landscape import add_landscape
from slopedesk.desk.demo.life_cycle import add_life_cycle
from slopedesk.desk.demo.material import RATERS, rating_of, specimens, study_inputs
from slopedesk.desk.demo.network import add_network
from slopedesk.desk.demo.outcomes import add_outcomes
from slopedesk.desk.demo.pictures import add_pictures, draw_layers
from slopedesk.desk.demo.roads import add_roads
from slopedesk.desk.demo.rock_blocks import add_rock_blocks
from slopedesk.desk.demo.rockfall import add_rock_paths, add_rockfall
from slopedesk.desk.demo.stability import add_stability
from slopedesk.desk.demo.studies import add_studies
from slopedesk.desk.demo.trees import add_trees
from slopedesk.desk.desk import SUFFIX, Desk, PathLike
from slopedesk.desk.gauges import put_rain
from slopedesk.desk.merging import MergeReport, merge
from slopedesk.desk.numbering import numbered
from slopedesk.desk.priorities.funding import set_budget
from slopedesk.desk.ratings import put_ratings
from slopedesk.desk.slopes import put_slopes
from slopedesk.desk.study_saving import save_study
from slopedesk.desk.team.agreement import worst_first
from slopedesk.desk.team.assigning import assign
from slopedesk.desk.team.packing import export_packs
from slopedesk.desk.team.rounds import record_consensus
from slopedesk.display.language import tr
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError, msg
from slopedesk.model.synthetic_rain import synthetic_rain

AUTHOR = "demo"
_STUDIES = (
    add_studies,
    add_trees,
    add_rockfall,
    add_rock_paths,
    add_life_cycle,
    add_roads,
    add_stability,
    add_debris,
    add_rock_blocks,
    add_earthquakes,
    add_network,
)
BUDGET = 150_000_000


@dataclass(frozen=True)
class Demo:
    folder: Path
    register: Path
    merged: MergeReport


def make_demo(folder: PathLike, progress: Progress = unwatched) -> Demo:
    """Make the survey in `folder` if that is new or empty; else beside an earlier demo, or inside any other folder."""
    folder, made = _unused_folder(Path(folder)), specimens()
    register = folder / f"synthetic-survey{SUFFIX}"
    railway = [specimen for specimen in made if specimen.form.rain_index]
    with Desk.create(register, AUTHOR) as desk:
        put_slopes(desk, [specimen.slope for specimen in made])
        add_pictures(desk, made, progress)
        add_landscape(desk, made)
        put_rain(desk, [synthetic_rain(tr("Synthetic gauge"))], [specimen.slope.code for specimen in railway])
        for form_id in dict.fromkeys(specimen.form.id for specimen in made):
            assign(desk, form_id, list(RATERS), [each.slope.code for each in made if each.form.id == form_id])

        packs = export_packs(desk, folder)
        for pack in packs:
            with Desk.open(pack.path) as own:
                put_ratings(own, [rating_of(specimen, pack.rater) for specimen in made])
                draw_layers(own, made)

        merged = merge(desk, [pack.path for pack in packs])
        _discuss_one(desk)
        for specimen in railway:
            save_study(desk, specimen.slope.code, "rail-rainfall", study_inputs(specimen))
        add_outcomes(desk, made)
        for add in _STUDIES:
            add(desk)
        set_budget(desk, BUDGET)
    return Demo(folder, register, merged)


def _discuss_one(desk: Desk) -> None:
    """The last of the kartes that are due gets a consensus, on the raters' middle marks. The others are left to try."""
    karte = [each for each in worst_first(desk.survey, "ahp-karte") if each.is_due][-1]
    marks = {item.id: median(rating.marks[item.id] for rating in karte.counted) for item in karte.form.scored}
    record_consensus(desk, karte.code, karte.form.id, marks, tr("Synthetic: the middle mark on each item."))


def _unused_folder(wanted: Path) -> Path:
    wanted = wanted.resolve()
    try:
        if wanted.is_dir() and not any(wanted.iterdir()):
            return wanted
        if wanted.is_dir() and not (wanted / f"synthetic-survey{SUFFIX}").exists():
            wanted /= "slopedesk-demo"
        names = map(Path, numbered(str(wanted)))
        folder = next(name for name in names if not name.exists())
        folder.mkdir(parents=True)
    except OSError as error:
        raise UserError(
            msg("The folder {path} could not be made ({reason}). Choose another.", path=wanted, reason=error.strerror)
        ) from error
    return folder
