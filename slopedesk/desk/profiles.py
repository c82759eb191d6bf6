"""Keeping a long profile with its slope."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from slopedesk.desk.desk import Desk, PathLike, Tally
from slopedesk.desk.imports import Imported
from slopedesk.desk.kinds.validation import PROFILE, profile_address, profile_values
from slopedesk.desk.refusals import refuse_disputed, refuse_strangers
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.display.language import language
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.files.batches import read_each
from slopedesk.files.profiles import read_profiles, write_profiles
from slopedesk.files.tables import AS_FOUND, ReadOptions
from slopedesk.messages import Message, UserError, msg
from slopedesk.model.names import identity
from slopedesk.model.profile import Profile
from slopedesk.register.changes import Outcome


def profile_of(dossier: Dossier) -> Profile | None:
    return next(iter(dossier.of(PROFILE)), None)


def put_profiles(desk: Desk, profiles: Mapping[str, Profile], progress: Progress = unwatched) -> Tally:
    """Give the slopes with these codes a profile, in the place of any that they have."""
    return Tally.of(_put(desk, profiles, progress))


def _put(desk: Desk, profiles: Mapping[str, Profile], progress: Progress) -> list[Outcome]:
    outcomes = []
    with desk.change(msg("Record profiles")) as change:
        refuse_strangers(desk.survey, profiles)
        for done, (code, profile) in enumerate(profiles.items()):
            progress(done, len(profiles))
            outcomes.append(change.put(profile_address(code), profile_values(profile)))
    return outcomes


def remove_profiles(desk: Desk, codes: Iterable[str]) -> int:
    """Returns how many of these slopes had one."""
    with desk.change(msg("Remove profiles")) as change:
        for code in codes:
            change.delete(profile_address(desk.survey.dossier(code).slope.code))
        return len(change.touched)


def import_profiles(
    desk: Desk,
    paths: Iterable[PathLike],
    code: str | None = None,
    progress: Progress = unwatched,
    reading: ReadOptions = AS_FOUND,
) -> Imported:
    """Give slopes their long profiles, from tables of distance and elevation: all of them or none.

    A table with no codes is for the slope with `code`, or else for the one that its file is named after.
    """
    profiles: dict[str, Profile] = {}
    keys: set[str] = set()
    notes: list[Message] = []
    known = None if code else desk.survey.dossiers

    def read(path: Path) -> dict[str, Profile]:
        found = read_profiles(path, reading, known, notes.append)
        if "" in found and known is not None and identity(path.stem) not in known:
            raise UserError(
                msg(
                    "{path} has no codes, and is not named after a slope. Choose its slope (--slope).",
                    path=path,
                )
            )
        return {listed or code or path.stem: profile for listed, profile in found.items()}

    for table in read_each(map(Path, paths), read):
        for owner, profile in table.items():
            if code and identity(owner) != identity(code):
                continue
            if identity(owner) in keys:
                raise UserError(msg("These files hold two profiles of {code}. Import one of them.", code=owner))
            keys.add(identity(owner))
            profiles[owner] = profile
    if not profiles:
        raise UserError(msg("These files hold no profile of {code}.", code=code))
    return Imported.named(profiles, _put(desk, profiles, progress)).noting(notes)


def export_profiles(survey: Survey, path: PathLike) -> int:
    """Write every profile, a point to a row. Returns the number of rows."""
    profiles = {each.slope.code: profile for each in survey.dossiers.values() if (profile := profile_of(each))}
    if not profiles:
        raise UserError(msg("No slope has a profile yet."))
    refuse_disputed([code for code, profile in profiles.items() if profile.disputed])
    return write_profiles(Path(path), profiles, language())
