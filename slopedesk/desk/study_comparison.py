"""Two or more studies side by side: their headline figures, the inputs that differ, and their measures."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from typing import Any

from slopedesk.desk.sites import saved_studies
from slopedesk.desk.study_list import StudyKey, key_of, study_name
from slopedesk.desk.study_running import Appraisal
from slopedesk.desk.survey import Survey
from slopedesk.display.blocks import Block, Cell, Column, Figures, Heading, Note, Table, money_cell
from slopedesk.display.language import say, tr
from slopedesk.display.numbers import NONE, money_unit, plain, significant, yen
from slopedesk.display.reasons import Reason
from slopedesk.display.slope import slope_title
from slopedesk.files.forms import bundled_forms
from slopedesk.messages import UserError, msg
from slopedesk.model.names import identity
from slopedesk.studies.input_places import Trail, every_value, trail_text
from slopedesk.studies.ranges.show import spread_blocks
from slopedesk.studies.study import Headline, MeasureOption, RiskResult

MOST_COMPARED = 6
_MOST_ROWS = 200


def check_count(count: int) -> None:
    if not 2 <= count <= MOST_COMPARED:
        raise UserError(msg("Compare from 2 to {most} studies, not {count}.", most=MOST_COMPARED, count=count))


def key_named(survey: Survey, text: str) -> StudyKey:
    """The saved study that `NAME` or `SLOPE:NAME` stands for. `:NAME` is one of the whole register."""
    found, every = [], []
    for dossier, saved in saved_studies(survey):
        code, names = dossier.slope.code if dossier else "", {saved.name, study_name(survey, saved)}
        every.append(f"{code}:{saved.name}")
        if identity(text) in {identity(each) for name in names for each in (name, f"{code}:{name}")}:
            found.append((key_of(dossier, saved), every[-1]))
    if len(found) != 1:
        names_known = [name for _, name in found] or every[:20] or msg("none")
        raise UserError(
            msg("“{name}” does not name one study. The register has: {names}.", name=text, names=names_known)
        )
    return found[0][0]


class Comparison:
    """Its words are in the language that is spoken when they are first asked for."""

    def __init__(self, studies: Sequence[Appraisal]) -> None:
        check_count(len(studies))
        self._studies = studies

    @property
    def is_synthetic(self) -> bool:
        return any(each.is_synthetic for each in self._studies)

    @cached_property
    def titles(self) -> list[str]:
        """Studies of one name are told apart by their slopes, or else by their places."""
        names = [each.name or say(each.study.title) for each in self._studies]
        for marks in (
            [each.slope.code if each.slope else tr("Whole register") for each in self._studies],
            range(1, len(names) + 1),
        ):
            counts, pairs = Counter(names), list(zip(names, marks, strict=True))
            names = [
                f"{name} ({mark})" if counts[name] > 1 and pairs.count((name, mark)) < counts[name] else name
                for name, mark in pairs
            ]
        return names

    @cached_property
    def differences(self) -> dict[str, list[str | None]]:
        """Each input that is not the same throughout the studies of its kind, with None where a study lacks it."""
        values = [_inputs_in_words(each) for each in self._studies]
        kinds = [each.study.kind for each in self._studies]
        found = {}
        for kind in dict.fromkeys(kinds):
            alike = [each for each, its_kind in zip(values, kinds, strict=True) if its_kind == kind]
            for trail in dict.fromkeys(trail for each in alike for trail in each):
                if len({each.get(trail) for each in alike}) > 1:
                    found[trail_text(trail)] = [each.get(trail) for each in values]
        return found

    def data(self) -> dict[str, Any]:
        studies = [
            {
                "name": title,
                "kind": each.study.kind,
                "slope": each.slope.code if each.slope else None,
                "headline": main
                and {
                    "label": say(main.label),
                    "value": main.value,
                    "unit": "yen" if main.unit is None else say(main.unit),
                },
                "measures": [option.model_dump() for option in _options(each)],
                "warnings": _warnings(blocks),
            }
            for title, each, main, blocks in zip(
                self.titles, self._studies, map(_main, self._studies), self._blocks, strict=True
            )
        ]
        return {"studies": studies, "differences": self.differences}

    def blocks(self) -> list[Block]:
        return [Heading(tr("Headline figures")), self._figures(), *self._cautions(), *self._inputs(), *self._measures()]

    @cached_property
    def _blocks(self) -> list[list[Block]]:
        return [each.blocks() for each in self._studies]

    def _side_by_side(self, corner: str, rows: Mapping[str, Sequence[Cell]]) -> Table:
        lines = [[Cell(name, tone="muted"), *cells] for name, cells in rows.items()]
        return Table([Column(corner), *map(Column, self.titles)], lines)

    def _figures(self) -> Table:
        columns = [_headline_cells(each, blocks[0]) for each, blocks in zip(self._studies, self._blocks, strict=True)]
        names = dict.fromkeys(name for cells in columns for name in cells)
        return self._side_by_side(
            tr("Name"), {name: [cells.get(name, Cell(NONE)) for cells in columns] for name in names}
        )

    def _cautions(self) -> list[Note]:
        """A figure that is assumed or synthetic says so here too."""
        titles_by_text: dict[str, list[str]] = {}
        for title, blocks in zip(self.titles, self._blocks, strict=True):
            for text in _warnings(blocks):
                titles_by_text.setdefault(text, []).append(title)
        return [
            Note(tr("{place}: {problem}", place=titles, problem=text), warning=True)
            for text, titles in titles_by_text.items()
        ]

    def _inputs(self) -> list[Block]:
        kinds = {each.study.kind for each in self._studies}
        blocks: list[Block] = [Heading(tr("Inputs that differ"))]
        if any(each.spread() for each in self._studies):
            blocks.append(Note(tr("An input with a range is compared by its central value.")))
        if len(kinds) > 1:
            blocks.append(Note(tr("Inputs are compared only between studies of one kind.")))
        rows = {
            name: [Cell(text or NONE) for text in texts] for name, texts in list(self.differences.items())[:_MOST_ROWS]
        }
        if rows:
            blocks.append(self._side_by_side(tr("Input"), rows))
        elif len(kinds) < len(self._studies):
            blocks.append(Note(tr("The inputs are the same. Any difference comes from the slopes' ratings or rain.")))
        return [*blocks, *_left_out(len(self.differences))]

    def _measures(self) -> list[Block]:
        unit = money_unit()[0]
        figures = (
            tr("Cost\n({unit})", unit=unit),
            tr("Upkeep\n({unit}/year)", unit=unit),
            tr("Risk reduction\n({unit}/year)", unit=unit),
            tr("Life\n(years)"),
        )
        rows = [
            [
                Cell(title),
                Cell(f"{option.part}: {option.name}" if option.part else option.name),
                *(_amount(each, option.name, due) for due in (option.cost, option.yearly_cost, option.risk_reduction)),
                Cell(plain(option.life_years), option.life_years),
            ]
            for title, each in zip(self.titles, self._studies, strict=True)
            for option in _options(each)
        ]
        columns = [Column(tr("Name")), Column(tr("Measure")), *(Column(title, numeric=True) for title in figures)]
        return [Heading(tr("Measures")), Table(columns, rows[:_MOST_ROWS]), *_left_out(len(rows))] if rows else []


def _inputs_in_words(appraisal: Appraisal) -> dict[Trail, str]:
    """A bundled form goes by its title, and not by its id."""
    values, on_form = every_value(appraisal.inputs), appraisal.study.on_form
    if form := on_form and bundled_forms().get(on_form.form_id(appraisal.inputs.model_dump())):
        return {trail: say(form.title) if text == form.id else text for trail, text in values.items()}
    return values


def _main(appraisal: Appraisal) -> Headline | None:
    if appraisal.study.headline:
        return appraisal.study.headline(appraisal.result)
    is_risk = isinstance(appraisal.result, RiskResult)
    return Headline(msg("Risk a year"), appraisal.result.annual_risk) if is_risk else None


def _headline_cells(appraisal: Appraisal, first: Block) -> dict[str, Cell]:
    """The main figure comes first. Where the study shows it itself, it has the study's own digits and reason."""
    cells = {
        tr("Study"): Cell(say(appraisal.study.title)),
        tr("Slope"): Cell(slope_title(appraisal.slope) if appraisal.slope else NONE),
    }
    shown = {each.label: each for each in first.items} if isinstance(first, Figures) else {}
    if main := _main(appraisal):
        text = yen(main.value) if main.unit is None else f"{significant(main.value)} {say(main.unit)}".strip()
        own = shown.pop(say(main.label), None)
        cells[say(main.label)] = Cell(own.value if own else text, tone="strong", why=own.why if own else None)
    if spread := appraisal.spread():
        ranged = (each for block in spread_blocks(spread) if isinstance(block, Figures) for each in block.items)
        shown |= {
            tr("{place}: {problem}", place=tr("With the inputs' ranges"), problem=each.label): each for each in ranged
        }
    return cells | {name: Cell(each.value, why=each.why) for name, each in shown.items()}


def _amount(appraisal: Appraisal, measure: str, amount: float) -> Cell:
    def why() -> Reason:
        return Reason(measure, yen(amount), say(appraisal.study.title), partial(appraisal.reasons_for, measure, amount))

    return money_cell(amount, why)


def _options(appraisal: Appraisal) -> Sequence[MeasureOption]:
    return appraisal.result.options if isinstance(appraisal.result, RiskResult) else ()


def _warnings(blocks: Sequence[Block]) -> list[str]:
    return [block.text for block in blocks if isinstance(block, Note) and block.warning]


def _left_out(count: int) -> list[Note]:
    return [Note(tr("and {count:,} more", count=count - _MOST_ROWS))] if count > _MOST_ROWS else []
