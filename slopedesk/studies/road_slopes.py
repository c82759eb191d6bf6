"""The forms whose ratios multiply, on which the road network and the study of ratios both rest."""

from collections.abc import Sequence

from slopedesk.messages import Words, msg
from slopedesk.model.form import Form
from slopedesk.studies.inputs import InputError
from slopedesk.studies.site import Site

FORM_ID = "road-slope"


def ratio_forms(site: Site) -> Sequence[tuple[Words, str]]:
    return [(form.title, form.id) for form in site.forms.values() if _multiplies(form)]


def ratio_form(site: Site, form_id: str) -> Form:
    form = site.form(form_id)
    if form is None or not _multiplies(form):
        raise InputError({("form",): msg("Choose a form whose ratios multiply.")})
    return form


def _multiplies(form: Form) -> bool:
    return form.combine == "product" and form.rain_index is None
