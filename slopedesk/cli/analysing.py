"""Commands that only read: a register, agreement and rain."""

from collections.abc import Mapping
from dataclasses import asdict, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from slopedesk.cli.framework import (
    PATH,
    answer,
    open_desk,
    option,
    output_option,
    register_argument,
    root,
    written,
)
from slopedesk.cli.reconciling import conflict_lines, conflicts_json
from slopedesk.display.language import tr
from slopedesk.messages import UserError, msg

if TYPE_CHECKING:
    from slopedesk.desk import Dossier, Karte, Survey
    from slopedesk.engine.agreement import Estimate, Level


@root.command(about=msg("Show a register's slopes with their scores, agreement and risk, or one slope in full."))
@register_argument()
@click.argument("code", required=False)
def show(register: Path, code: str | None) -> None:
    from slopedesk import desk
    from slopedesk.desk.overview import dossier_blocks, overview, overview_notes

    opened = open_desk(register)
    survey = opened.survey
    dossiers = [survey.dossier(code)] if code else list(survey.dossiers.values())
    found = [each for each in desk.conflicts(opened) if not code or each.code == dossiers[0].slope.code]
    data = {
        "slopes": [_dossier_json(survey, dossier) for dossier in dossiers],
        "gauges": [gauge.name for gauge in survey.gauges.values()],
        "conflicts": conflicts_json(found),
    }
    if not dossiers:
        return answer(data, tr("The register has no slopes yet. Add some with: slopedesk import slopes"))
    blocks = dossier_blocks(survey, dossiers[0]) if code else [overview(survey, dossiers)]
    return answer(data, *blocks, *overview_notes(dossiers), *(conflict_lines(found) if found else []))


@root.command(about=msg("Agreement in a register (with --form) or in a table of units by raters (with --level)."))
@click.argument("file", metavar="REGISTER|TABLE", type=PATH)
@option("--form", "form_id", metavar="ID", about=msg("The form's id, such as ahp-karte."))
@option("--level", type=click.Choice(["nominal", "ordinal", "interval"]), about=msg("What the table's values are."))
@output_option()
def agreement(file: Path, form_id: str | None, level: "Level | None", output: Path | None) -> None:
    if form_id and not level:
        _register_agreement(file, form_id, output)
    elif level and not form_id:
        _table_agreement(file, level, output)
    else:
        raise click.UsageError(tr("Give --form for a register, or --level for a table."))


@root.command(about=msg("Check that a register is whole."))
@register_argument()
def check(register: Path) -> None:
    from slopedesk import desk

    if faults := desk.check(register):
        raise UserError(
            msg("{path} has faults. Use a backup, or copy it again from its source.", path=register), faults
        )
    answer({"ok": True}, tr("{path} is whole.", path=register))


def _table_agreement(file: Path, level: "Level", output: Path | None) -> None:
    from slopedesk import desk
    from slopedesk.display.agreement import table_blocks

    found, bias = desk.table_agreement(file, level)
    blocks, pages = table_blocks(found, bias), None
    if output:
        from slopedesk.reports.study_report import write_blocks

        pages = write_blocks(output, file.name, tr("Agreement"), blocks)
    answer({"level": level, **_estimates_json(found), "bias": _details_json(bias)}, *blocks, *written(output, pages))


def _register_agreement(file: Path, form_id: str, output: Path | None) -> None:
    from slopedesk import desk
    from slopedesk.desk.team.agreement import agreement_blocks

    opened, pages = open_desk(file), None
    found = desk.agreement(opened.survey, form_id)
    if output:
        from slopedesk.reports import write_agreement_report

        pages = write_agreement_report(opened, output, form_id)
    data = {
        "form": form_id,
        **_estimates_json(found.scores),
        "first_round": _estimates_json(found.first_round) if found.first_round else None,
        "high_hazard": _estimates_json(found.classes) if found.classes else None,
        "items": [
            {"id": each.item.id, "agreement": each.mean_agreement, **_estimates_json(each)} for each in found.items
        ],
        "bias": _details_json(found.bias),
        "kartes": [{"code": karte.code, **_karte_json(karte)} for karte in desk.worst_first(opened.survey, form_id)],
    }
    answer(data, *agreement_blocks(opened.survey, found), *written(output, pages))


def _estimates_json(holder: Any) -> dict[str, Any]:
    """Each coefficient's value under its name, and under `details` its interval, its count and any reason."""
    from slopedesk.engine.agreement import Estimate

    named = {field.name: each for field in fields(holder) if isinstance(each := getattr(holder, field.name), Estimate)}
    return {name: each.value for name, each in named.items()} | {"details": _details_json(named)}


def _details_json(estimates: Mapping[str, "Estimate"]) -> dict[str, Any]:
    return {name: vars(estimate) for name, estimate in estimates.items()}


def _karte_json(karte: "Karte") -> dict[str, Any]:
    return {
        "raters": karte.scores,
        "score": karte.score,
        "mean": karte.mean,
        "range": karte.score_range,
        "agreement": karte.agreement,
        "due_for_discussion": karte.is_due,
        "high_hazard": None if karte.form.high_hazard is None else karte.is_high,
        "provisional": karte.is_provisional,
        "item_agreement": karte.item_agreement,
        "round": karte.round,
        "earlier_rounds": [
            {"round": each.round, "raters": each.scores, "mean": each.mean, "agreement": each.agreement}
            for each in karte.rounds[:-1]
        ],
        "consensus": karte.consensus and {"marks": karte.consensus.rating.marks, "reason": karte.consensus.reason},
        "in_conflict": karte.disputed,
        "ratings": [
            {
                "rater": each.rater,
                "round": each.round,
                "version": each.form.version,
                "intuition": each.intuition,
                "answers": each.answers,
            }
            for each in karte.ratings
        ],
    }


def _dossier_json(survey: "Survey", dossier: "Dossier") -> dict[str, Any]:
    from slopedesk.desk.staleness import slope_risk

    risk = slope_risk(survey, dossier)
    return asdict(dossier.slope) | {
        "forms": {form_id: _karte_json(karte) for form_id, karte in dossier.kartes.items()},
        "photos": [photo.name for photo in dossier.photos],
        "studies": [asdict(saved) for saved in dossier.studies],
        "annual_risk": risk.annual_risk,
        "risk_out_of_date": risk.is_stale,
        "risk_leaves_out": risk.gaps,
    }
