"""What a study may draw on beyond its inputs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from slopedesk.engine.progress import Progress, unwatched
from slopedesk.files.forms import bundled_forms
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.grid import Grid
from slopedesk.model.karte import Karte
from slopedesk.model.movement import TrackRecord
from slopedesk.model.rain import Gauge, RainRecord
from slopedesk.model.saved_study import SavedStudy
from slopedesk.model.scatter import Scatter
from slopedesk.model.slope import Slope
from slopedesk.studies.attachments import Given, Shelf, Source, entries, source_of
from slopedesk.studies.candidates import Candidate

if TYPE_CHECKING:
    from slopedesk.files.gis.layers import Feature
    from slopedesk.model.validation import Band


@dataclass(frozen=True)
class Site:
    """The folder of a study's file, one slope with its kartes and gauge, and the register as a whole.

    `forms` are the newest versions by id, `versions` those that the register keeps, and `scatters` the calibrated σ by
    `scoring_key`. `all_kartes` gives every slope's karte on a form, and `studies` are the slope's saved ones with
    the register's fragility fits or, with no slope, the register's own and every event tree.
    `candidates` gives the measures of the studies that count.
    `moved_by_band` gives the register's record of movements for a form. A long run calls `progress`, which may raise.
    `shelf` has the attached files that the register keeps. `track_records` gives each slope's movements, by its key.
    """

    folder: Path | None = None
    slope: Slope | None = None
    kartes: Mapping[str, Karte] = field(default_factory=dict)
    gauge: Gauge | None = None
    load_rain: Callable[[Gauge], RainRecord] | None = None
    forms: Mapping[str, Form] = field(default_factory=bundled_forms)
    versions: Mapping[str, Form] = field(default_factory=dict)
    scatters: Mapping[str, Scatter] = field(default_factory=dict)
    all_kartes: Callable[[str], Sequence[Karte]] = lambda form_id: ()
    all_slopes: Callable[[], Sequence[Slope]] = tuple
    studies: Sequence[SavedStudy] = ()
    candidates: Callable[[], Sequence[Candidate]] | None = None
    moved_by_band: Callable[[str], Sequence["Band"]] | None = None
    track_records: Callable[[], Mapping[str, TrackRecord]] = dict
    progress: Progress = unwatched
    shelf: Shelf = field(default_factory=Shelf)

    def file(self, name: str) -> Path:
        """A file that the inputs name. A study kept in a register has no folder, and so can read none."""
        if self.folder is None:
            raise UserError(msg("A study in a register cannot read the file {name}. Import it instead.", name=name))
        if any(letter < " " for letter in name):
            raise UserError(msg("Write a path with / between its folders, or in single quotation marks."))
        return self.folder / name

    def grid(self, given: Given, *, like: Grid | None = None, is_depth: bool = True) -> Grid:
        """The files as one grid of square cells in metres. It is shared, so its values cannot be written to.

        With `like` it is on that grid's cells. A depth keeps its volume, and must lie within them; anything else, such
        as a water table, is interpolated.
        """
        from slopedesk.studies.attached_reading import grid_of

        return grid_of(self.sources(given), like, is_depth, self.progress)

    def features(self, given: Given, like: Grid | None = None) -> list["Feature"]:
        """Each has a `shape`, in the grid's coordinates or else in degrees, and its attributes as text in `values`."""
        from slopedesk.studies.attached_reading import features_of

        return [each for source in self.sources(given) for each in features_of(source, like)]

    def sources(self, given: Given) -> tuple[Source, ...]:
        return tuple(source_of(entry, self.file, self.shelf) for entry in entries(given))

    def form(self, form_id: str, version: int | None = None) -> Form | None:
        """The newest version of a form, or the one with this number."""
        known = (*self.forms.values(), *self.versions.values(), *bundled_forms().values())
        return next((form for form in known if form.id == form_id and version in (None, form.version)), None)
