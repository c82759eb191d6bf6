"""Help on forms and studies, for the window and the command line alike.

What a definition states (categories, points, units, bounds) is read from it. The prose is in `assets/help/`, because
text inside a form is part of its digest, and text beside an input is shown all the time.
"""

from collections.abc import Mapping, Sequence

from slopedesk.desk.help.forms import form_topic
from slopedesk.desk.help.studies import study_topic
from slopedesk.desk.help.topic import Topic
from slopedesk.engine.progress import Progress, unwatched
from slopedesk.messages import UserError, msg
from slopedesk.model.form import Form
from slopedesk.studies import KINDS, study_of


def every_topic(forms: Sequence[Form], progress: Progress = unwatched) -> list[Topic]:
    topics = list(map(form_topic, forms))
    for done, kind in enumerate(KINDS):
        progress(done, len(KINDS))
        topics.append(study_topic(study_of(kind)))
    return topics


def topic_named(name: str, forms: Mapping[str, Form]) -> Topic:
    if name in KINDS:
        return study_topic(study_of(name))
    if name in forms:
        return form_topic(forms[name])
    raise UserError(msg("There is no help on “{name}”. Give one of: {names}.", name=name, names=[*KINDS, *forms]))
