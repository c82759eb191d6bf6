"""The register at a glance: one row a slope, for the window, the terminal and the report."""

from collections import Counter
from collections.abc import Container, Iterable
from functools import partial
from itertools import chain

from slopedesk.desk.desk import Desk
from slopedesk.desk.priorities.by_hazard import slope_reason
from slopedesk.desk.priorities.counting import standings, total
from slopedesk.desk.remembering import remembered
from slopedesk.desk.staleness import slope_risk
from slopedesk.desk.survey import Dossier, Survey
from slopedesk.desk.validating import slope_validation_blocks
from slopedesk.display.blocks import Block, Cell, Column, Heading, Note, Table, facts, money_cell
from slopedesk.display.karte import (
    agreement_cell,
    karte_figures,
    karte_notes,
    marks_table,
    provisional_note,
    raters_note,
    score_cell,
    unscored_answers,
)
from slopedesk.display.language import listed, say, tr
from slopedesk.display.numbers import money_unit, yen
from slopedesk.display.rounds import rounds_blocks
from slopedesk.display.slope import slope_facts
from slopedesk.messages import Words, msg
from slopedesk.model.karte import Karte
from slopedesk.model.saved_study import CAVEATS
from slopedesk.model.slope import FIELD_LABELS, chainage_text

_CONFLICT, _DISCUSS, _STALE = msg("conflict"), msg("discuss"), msg("risk out of date")
_HIDDEN, _UNFINISHED = msg("some risk may be hidden"), msg("no risk yet")
_CONSENSUS = msg("consensus")
_WORRYING = ("short_record", "tail_disagrees", "few_trials", "fails_yearly")


def overview(survey: Survey, dossiers: Iterable[Dossier], desk: Desk | None = None) -> Table:
    """A column that is empty throughout is left out. With `desk`, each risk can say why it is what it is."""
    columns, rows = overview_columns(survey), [overview_row(survey, dossier, desk) for dossier in dossiers]
    used = [place for place in range(len(columns)) if place < 2 or any(row[place].text for row in rows)]
    return Table([columns[place] for place in used], [[row[place] for place in used] for row in rows])


def overview_columns(survey: Survey) -> list[Column]:
    """Hazard scores and critical rainfalls have a column each, because one rises with danger and the other falls."""
    return [
        *(
            Column(say(FIELD_LABELS[name]), name == "chainage_m")
            for name in ("code", "name", "kind", "route", "chainage_m")
        ),
        *(Column(label, numeric=True, computed=True) for label in score_labels(survey)),
        Column(tr("Raters"), numeric=True, computed=True),
        Column("C", numeric=True, computed=True),
        Column(tr("Risk\n({unit}/year)", unit=money_unit()[0]), numeric=True, computed=True),
        Column(tr("Status"), computed=True),
    ]


def overview_row(survey: Survey, dossier: Dossier, desk: Desk | None = None) -> list[Cell]:
    slope, kartes = dossier.slope, list(dossier.kartes.values())
    risk = slope_risk(survey, dossier).annual_risk
    why = partial(slope_reason, desk, dossier, survey) if desk else None
    words = waits(survey, dossier)
    compared = [karte for karte in kartes if karte.agreement is not None]
    return [
        *map(Cell, (slope.code, slope.name, say(slope.kind_label), slope.route)),
        Cell() if slope.chainage_m is None else Cell(chainage_text(slope.chainage_m), slope.chainage_m),
        *(
            _scores([karte for karte in kartes if say(karte.form.score_label) == label])
            for label in score_labels(survey)
        ),
        Cell(str(dossier.raters), dossier.raters, "plain" if dossier.raters else "muted"),
        agreement_cell(min(compared, key=lambda karte: karte.agreement or 0)) if compared else Cell(),
        Cell() if risk is None else money_cell(risk, why),
        Cell(listed(words), tone="muted" if words == _agreed(dossier) else "warning"),
    ]


def dossier_blocks(survey: Survey, dossier: Dossier) -> list[Block]:
    """One slope in full, in words."""
    slope, risk = dossier.slope, slope_risk(survey, dossier).annual_risk
    more = [
        (tr("Notes"), slope.notes),
        (tr("Photos"), listed(photo.name for photo in dossier.photos)),
        (tr("Risk a year"), "" if risk is None else yen(risk)),
        (tr("Status"), listed(status(survey, dossier))),
    ]
    blocks: list[Block] = [facts([*slope_facts(slope), *(pair for pair in more if pair[1])])]
    for karte in dossier.kartes.values():
        blocks += [Heading(say(karte.form.title)), karte_figures(karte), marks_table(karte), *raters_note(karte)]
        blocks += [facts(unscored_answers(karte)), *karte_notes(karte), *rounds_blocks(karte)]
    return blocks + slope_validation_blocks(dossier)


def status(survey: Survey, dossier: Dossier) -> list[str]:
    """What a slope is waiting for, and which of its scores are a consensus."""
    return list(map(say, waits(survey, dossier)))


def waits(survey: Survey, dossier: Dossier) -> tuple[Words, ...]:
    """`status` before it is translated."""
    risk = slope_risk(survey, dossier)
    may_hide = risk.annual_risk is not None and dossier.has_hidden
    return _waits(dossier, survey.has_conflict(dossier), risk.is_stale, may_hide, "unfinished" in risk.gaps)


@remembered
def _waits(
    dossier: Dossier, has_conflict: bool, is_stale: bool, may_hide: bool, is_unfinished: bool
) -> tuple[Words, ...]:
    return (
        *([_CONFLICT] if has_conflict else []),
        *([_DISCUSS] if is_due(dossier) else []),
        *([_STALE] if is_stale else []),
        *([_HIDDEN] if may_hide else []),
        *([_UNFINISHED] if is_unfinished else []),
        *(CAVEATS[each] for each in _WORRYING if dossier.studies and _has(dossier, each)),
        *_agreed(dossier),
    )


def _agreed(dossier: Dossier) -> tuple[Words, ...]:
    """The form is named only if the slope has several."""
    return tuple(
        msg("{label} ({detail})", label=_CONSENSUS, detail=karte.form.title) if len(dossier.kartes) > 1 else _CONSENSUS
        for karte in dossier.kartes.values()
        if karte.consensus
    )


def caveats(dossier: Dossier) -> list[str]:
    """What in a slope's figures is provisional or assumed."""
    return [
        *([tr("provisional points")] if _is_provisional(dossier) else []),
        *([say(CAVEATS["assumed_sigma"])] if _has(dossier, "assumed_sigma") else []),
    ]


def overview_notes(dossiers: Iterable[Dossier]) -> list[Note]:
    """What in the overview is provisional, assumed or synthetic."""
    counts, notes = Counter(chain.from_iterable(map(footnotes, dossiers))), []
    if count := counts["consensus"]:
        notes.append(
            Note(tr("{count:,} {count:score is a consensus|scores are a consensus}, not a mean.", count=count))
        )
    notes += doubt_notes(counts)
    if count := counts["synthetic"]:
        notes.append(Note(tr("{count:,} {count:slope is|slopes are} synthetic.", count=count), warning=True))
    return notes


def doubt_notes(found: Container[str]) -> list[Note]:
    """Those of `overview_notes` that count nothing, and so hold for a part as for the whole. It takes `footnotes`."""
    texts = {"provisional": provisional_note(), "assumed_sigma": tr("Rainfall risks rest on an assumed σ.")}
    return [Note(text) for name, text in texts.items() if name in found]


@remembered
def footnotes(dossier: Dossier) -> tuple[str, ...]:
    """Which of `overview_notes` apply to this slope."""
    applies = {
        "consensus": any(karte.consensus for karte in dossier.kartes.values()),
        "provisional": _is_provisional(dossier),
        "assumed_sigma": _has(dossier, "assumed_sigma"),
        "synthetic": dossier.slope.synthetic,
    }
    return tuple([name for name in applies if applies[name]])


@remembered
def annual_risk(dossier: Dossier) -> float | None:
    """That of `slope_risk`, without the work of telling whether it is out of date."""
    return total(standings(dossier)) if dossier.studies else None


@remembered
def is_due(dossier: Dossier) -> bool:
    return any(karte.is_due for karte in dossier.kartes.values())


@remembered
def lowest_agreement(dossier: Dossier) -> float | None:
    return min([karte.agreement for karte in dossier.kartes.values() if karte.agreement is not None], default=None)


def _is_provisional(dossier: Dossier) -> bool:
    return any(karte.is_provisional for karte in dossier.kartes.values())


def _has(dossier: Dossier, caveat: str) -> bool:
    return any(caveat in saved.caveats for saved in dossier.studies)


def score_labels(survey: Survey) -> list[str]:
    return list(dict.fromkeys(say(form.score_label) for form in survey.forms_in_use))


def _scores(kartes: list[Karte]) -> Cell:
    """A cut slope can have two critical rainfalls. They are on different scales, so neither stands for the other."""
    cells = [score_cell(karte) for karte in kartes]
    if len(cells) > 1:
        return Cell(" / ".join(cell.text for cell in cells))
    return cells[0] if cells else Cell()
