"""Commands for priorities."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from slopedesk.cli.framework import PATH, answer, open_desk, option, register_argument, root, warnings_in, written
from slopedesk.cli.watching import watched
from slopedesk.display.language import tr
from slopedesk.messages import UserError, msg

if TYPE_CHECKING:
    from slopedesk.desk import Desk
    from slopedesk.desk.priorities.counting import Standing
    from slopedesk.desk.priorities.discussing import Disagreement
    from slopedesk.desk.priorities.ranking import Order, Ranked
    from slopedesk.desk.priorities.review import Review
    from slopedesk.desk.study_list import StudyKey
    from slopedesk.display.blocks import Block

_from_slope = option("--slope", metavar="CODE", default="", about=msg("The study's slope. Without it, the register."))


@root.command(about=msg("Rank every slope, fund a programme, and list the disagreements that could change it."))
@register_argument()
@option("--by", type=click.Choice(["risk", "benefit"]), default="risk", about=msg("Rank by risk, or by B/C."))
@option("--budget", metavar="YEN", about=msg("Try this budget in place of the saved one."))
@option("--objective", type=click.Choice(["yearly", "lifetime"]), about=msg("The benefit to make greatest."))
@option("--programme", "name", metavar="NAME", about=msg("Which saved programme, if there are several."))
@option("--save", is_flag=True, about=msg("Keep the budget in the register's programme."))
@option(
    "-o", "--output", type=PATH, metavar="OUT.pdf|OUT.xlsx", about=msg("Also write the result to this PDF or workbook.")
)
def priorities(
    register: Path,
    by: "Order",
    budget: str | None,
    objective: str | None,
    name: str | None,
    save: bool,
    output: Path | None,
) -> None:
    from slopedesk.desk.priorities.funding import programme_named, with_budget
    from slopedesk.desk.priorities.review import review
    from slopedesk.desk.study_saving import save_study
    from slopedesk.model.cells import parse_number

    desk = open_desk(register)
    programme = programme_named(desk.survey, name)
    if programme is None and budget is None and (save or objective):
        raise UserError(msg("The register has no programme yet. Give --budget."))
    given = {"budget": None if budget is None else parse_number(budget), "objective": objective}
    if changes := {key: value for key, value in given.items() if value is not None}:
        programme = with_budget(desk.survey, programme, changes)
    found = review(desk, by, programme)
    if found.problem and (changes or save):
        raise found.problem
    wrote = _write(found, output) if output else []
    if save and programme:
        save_study(desk, "", programme.kind, programme.inputs, programme.name)
    blocks = found.blocks()
    answer(_review_json(found, blocks), *blocks, *wrote)


@root.command(
    "count", about=msg("Choose which of a slope's studies of one hazard counts, or count a register's study.")
)
@register_argument()
@click.argument("study")
@_from_slope
@option("--withdraw", is_flag=True, about=msg("Withdraw the choice."))
def count(register: Path, study: str, slope: str, withdraw: bool) -> None:
    from slopedesk.desk.priorities.by_hazard import count_by_default, count_study, standings_table
    from slopedesk.desk.priorities.counting import register_standings, standings, total

    desk = open_desk(register)
    (count_by_default if withdraw else count_study)(desk, _key(desk, slope, study))
    dossier = desk.survey.dossier(slope) if slope else None
    found = standings(dossier) if dossier else register_standings(desk.survey)
    data = {"annual_risk": total(found), "studies": [_standing_json(each) for each in found]}
    answer(data, standings_table(desk, desk.survey, dossier, found))


@root.command("copy-study", about=msg("Give many slopes a copy of one study, in one change."))
@register_argument()
@click.argument("study")
@click.argument("codes", metavar="[CODE]...", nargs=-1)
@_from_slope
@option("--all", "to_all", is_flag=True, about=msg("Copy it to every slope."))
@option("--replace", is_flag=True, about=msg("Replace a study of the same name"))
def copy_study(register: Path, study: str, codes: Sequence[str], slope: str, to_all: bool, replace: bool) -> None:
    from slopedesk.desk import spreading

    if to_all == bool(codes):
        raise click.UsageError(tr("Give the slopes' codes or --all, but not both."), click.get_current_context())
    desk = open_desk(register)
    with watched() as progress:
        source = _key(desk, slope, study)
        spread = spreading.copy_study(desk, source, codes or list(desk.survey.dossiers), progress, replace=replace)
    answer(asdict(spread), spread.text())


def _key(desk: "Desk", slope: str, name: str) -> "StudyKey":
    from slopedesk.desk.study_list import key_of, study_named, study_of_slope

    dossier = desk.survey.dossier(slope) if slope else None
    return key_of(dossier, study_of_slope(dossier, name) if dossier else study_named(desk.survey, name))


def _write(found: "Review", output: Path) -> Sequence[str]:
    from slopedesk.desk.priorities.review import export_review
    from slopedesk.desk.study_export import is_workbook

    if is_workbook(output):
        return [tr("Wrote {path} ({count} {count:sheet|sheets}).", path=output, count=export_review(found, output))]
    if output.suffix.lower() != ".pdf":
        raise UserError(msg("{path}: the name must end in .pdf or .xlsx.", path=output))
    from slopedesk.reports import write_priorities_report

    return written(output, write_priorities_report(found, output))


def _review_json(found: "Review", blocks: Sequence["Block"]) -> dict[str, Any]:

    return {
        "by": found.order,
        "ranking": [_row_json(row) for row in found.rows],
        "programme": found.programme.result.model_dump() if found.programme else None,
        "worth_discussing": [_disagreement_json(each) for each in found.disagreements],
        "warnings": warnings_in(blocks),
    }


def _row_json(row: "Ranked") -> dict[str, Any]:
    best = row.worth.best
    return {
        "slope": row.code or None,
        "name": row.name,
        "rank": row.rank,
        "rank_by_rater": row.ranks,
        "annual_risk": row.worth.risk,
        "risk_by_rater": {rater: each.risk for rater, each in row.by_rater.items()},
        "best_measure": best and {"name": best.candidate.measure, "cost": best.candidate.cost, "ratio": best.ratio},
        "measures_without_ratio": [each.measure for each in row.worth.unweighed],
        "out_of_date": row.is_stale,
        "studies": [_standing_json(each) for each in row.standings],
    }


def _standing_json(standing: "Standing") -> dict[str, Any]:
    own = {key: getattr(standing.saved, key) for key in ("kind", "name", "hazard", "annual_risk", "caveats")}
    return own | {"counts": standing.counts, "state": standing.state}


def _disagreement_json(found: "Disagreement") -> dict[str, Any]:
    return {
        "slope": found.dossier.slope.code,
        "form": found.karte.form.id,
        "scores": found.karte.scores,
        "items": [item.id for item in found.karte.differing],
        "at_stake": found.at_stake,
        "dissents": [
            {
                "rater": dissent.sheet.rater,
                "at_stake": dissent.at_stake,
                "changes": [
                    {
                        "site": each.site,
                        "funded": each.funded and each.funded.name,
                        "instead": each.instead and each.instead.name,
                    }
                    for each in dissent.switches
                ],
            }
            for dissent in found.dissents
        ],
    }
