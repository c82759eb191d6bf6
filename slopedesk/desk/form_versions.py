"""The versions of each form that a register knows, who made them, and which of them share a number."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from string import ascii_lowercase

from slopedesk.desk.desk import Desk
from slopedesk.desk.kinds.forms import FORM, form_address
from slopedesk.desk.remembering import remembered
from slopedesk.desk.survey import Survey, form_age
from slopedesk.display.blocks import Cell, Column, Note, Table, number_cell
from slopedesk.display.language import say, tr
from slopedesk.files.forms import bundled_forms
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.model.karte import Karte
from slopedesk.model.names import identity


@dataclass(frozen=True)
class Version:
    """`name` is the number, with a letter if another version has it too. `is_current`: new ratings use it."""

    form: Form
    name: str
    ratings: int
    saved_by: tuple[str, ...]
    is_bundled: bool
    is_current: bool
    is_rival: bool

    @property
    def title(self) -> str:
        return tr("{form}, version {version}", form=self.form.title, version=self.name)


@remembered
def sheet_counts(survey: Survey) -> Counter[str]:
    """The ratings and consensus sheets of every round, by the digest of their version."""
    counts: Counter[str] = Counter()
    for dossier in survey.dossiers.values():
        counts.update(rating.form.digest for rating in dossier.ratings)
        for latest in dossier.kartes.values():
            karte: Karte | None = latest
            while karte:
                counts.update([karte.consensus.rating.form.digest] if karte.consensus else [])
                karte = karte.before
    return counts


def known_forms(survey: Survey) -> list[Form]:
    """Every version that came with the program, was saved or is rated on: form by form, oldest first."""
    forms = {form.digest: form for form in (*bundled_forms().values(), *survey.forms.values())}
    forms |= {digest: survey.versions[digest] for digest in (*survey.of(FORM), *sheet_counts(survey))}
    places = {form_id: place for place, form_id in enumerate(survey.forms)}
    return sorted(forms.values(), key=lambda form: (places[form.id], form_age(form)))


def rivals(survey: Survey) -> list[list[Form]]:
    """Each set of versions that separate files gave one number, and between which nobody has chosen."""
    stored = {form.digest: (form.id, form.version) for form in (*bundled_forms().values(), *survey.versions.values())}
    if len(set(stored.values())) == len(stored):
        return []  # spares a look at every rating
    choices = survey.of(FORM).values()
    return [
        alike
        for alike in _by_number(known_forms(survey))
        if len(alike) > 1 and not any(settled >= {form.digest for form in alike} for settled in choices)
    ]


def rival_notes(survey: Survey) -> list[Note]:
    return [
        Note(
            tr(
                "{form} has {count} different versions numbered {number}, made in separate files. "
                "Each rating keeps its own. Choose the one to go on with.",
                form=survey.forms[alike[0].id].title,
                count=len(alike),
                number=alike[0].version,
            ),
            warning=True,
        )
        for alike in rivals(survey)
    ]


def form_versions(desk: Desk) -> list[Version]:
    """Form by form, newest first."""
    survey = desk.survey
    counts, unsettled = sheet_counts(survey), {form.digest for alike in rivals(survey) for form in alike}
    bundled = {form.digest for form in bundled_forms().values()}
    versions = [
        Version(
            form,
            f"{form.version}{_letter(place) if len(alike) > 1 else ''}",
            counts[form.digest],
            _authors(desk, form),
            is_bundled=form.digest in bundled,
            is_current=form.digest == survey.forms[form.id].digest,
            is_rival=form.digest in unsettled,
        )
        for alike in _by_number(known_forms(survey))
        for place, form in enumerate(alike)
    ]
    return [each for _, own in groupby(versions, lambda each: each.form.id) for each in reversed(list(own))]


def form_version(desk: Desk, form_id: str, name: str | None = None) -> Version:
    """The version of this name, or the one that new ratings use."""
    current = desk.survey.form(form_id)
    own = {each.name: each for each in form_versions(desk) if each.form.id == current.id}
    if found := own.get(identity(name)) if name else next(each for each in own.values() if each.is_current):
        return found
    raise UserError(
        msg("{form} has no version {name}. Give one of: {names}.", form=current.title, name=name, names=list(own))
    )


def versions_table(versions: Sequence[Version]) -> Table:
    columns = [Column(tr("Form")), Column(tr("Version")), Column(tr("Ratings"), numeric=True), Column(tr("Saved by"))]
    rows = [
        [
            Cell(say(each.form.title), tone="plain" if each.is_current else "muted"),
            Cell(
                tr("{version} (in use)", version=each.name) if each.is_current else each.name,
                tone="warning" if each.is_rival else "plain",
            ),
            number_cell(each.ratings, 0),
            Cell(tr("built in"), tone="muted") if each.is_bundled else Cell(", ".join(each.saved_by)),
        ]
        for each in versions
    ]
    return Table(columns, rows)


def _by_number(forms: Sequence[Form]) -> list[list[Form]]:
    return [list(alike) for _, alike in groupby(forms, lambda form: (form.id, form.version))]


def _letter(place: int) -> str:
    return ascii_lowercase[place] if place < len(ascii_lowercase) else f"-{place + 1}"


def _authors(desk: Desk, form: Form) -> tuple[str, ...]:
    saves = desk.register.lineage(form_address(form.digest)).revisions
    return tuple(sorted({desk.register.stamp(each.change).author for each in saves if not each.replaces}))
