"""The paper's fits beside ours, for each class that has the paper's counts."""

from slopedesk.display.language import tr
from slopedesk.display.numbers import fixed
from slopedesk.engine.fragility import IZU_PRINTED, PAPER_DEMAND_COV
from slopedesk.messages import Words, msg
from slopedesk.studies.examples import example_values
from slopedesk.studies.fragility.inputs import Fragility, SlopeClass
from slopedesk.studies.fragility.run import Fits
from slopedesk.studies.inputs import Values, checked
from slopedesk.studies.study import Printed

_WORKED_EXAMPLE, _WORKED_PRINTED = [[200, 5, 1], [400, 7, 3], [500, 5, 4]], (372, 0.54)


def worked_example() -> Values:
    note = tr("Example: the paper's worked example, whose counts are imagined.")
    return {"classes": [{"name": tr("Worked example"), "observations": _WORKED_EXAMPLE}], "note": note}


def printed(inputs: Fragility, result: Fits) -> list[Printed]:
    def numbers(each: SlopeClass) -> object:
        return each.observations, each.fixed_median_gal, each.fixed_cov

    if inputs.demand_cov != PAPER_DEMAND_COV or inputs.records or inputs.file:
        return []
    papers = [
        each
        for values in (worked_example(), example_values("fragility"))
        for each in checked(Fragility, values).classes
    ]
    misprint = msg("The printed 227.3 gal of its second row lies outside that row's range, and is read as 277.3.")
    short = msg("The printed fit falls slightly short of the greatest likelihood.")
    remarks: list[Words] = ["", misprint, short, short]
    printed = list(zip(papers, (_WORKED_PRINTED, *IZU_PRINTED.values()), remarks, strict=True))
    return [
        Printed(
            msg("{name}: median (gal) / δr", name=ours.name),
            f"{fixed(median, 0)} / {fixed(cov, 2)}",
            f"{fixed(ours.median_gal, 0)} / {fixed(ours.cov, 2)}",
            remark,
        )
        for given, ours in zip(inputs.classes, result.classes, strict=True)
        for paper, (median, cov), remark in printed
        if numbers(given) == numbers(paper)
    ]
