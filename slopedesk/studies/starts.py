"""What the window offers to begin a study from. Values that are not the user's own are marked until checked."""

from typing import Any

from slopedesk.display.language import tr
from slopedesk.studies.cautions import UNCHECKED, as_unchecked, is_unchecked
from slopedesk.studies.examples import example_values
from slopedesk.studies.inputs import Values
from slopedesk.studies.links import LINKS
from slopedesk.studies.site import Site
from slopedesk.studies.study import Start, Study


def starts_of(study: Study[Any, Any], site: Site) -> list[Start]:
    """One with the example's note is the example's. A kind that makes a form is left: its note goes into the form."""
    starts = study.starts(site)
    if study.offer:
        return starts
    example_note = example_values(study.kind)["note"]
    return [Start(each.title, _marked(each.values, example_note, site)) for each in starts]


def _marked(values: Values, example_note: str, site: Site) -> Values:
    if values.get("note") == example_note:
        return as_unchecked(values)
    for link in LINKS.values():
        if (source := link.find(values.get(link.key), site)) and is_unchecked(source.inputs):
            note = tr("It rests on “{name}”, whose inputs are unchecked. {advice}", name=source.name, advice=UNCHECKED)
            return {**values, "note": note}
    return values
