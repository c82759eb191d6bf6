"""The command that explains a study or a form, as F1 does in the window."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from slopedesk.cli.framework import PATH, answer, open_desk, option, output_option, root, written
from slopedesk.messages import UserError, msg

if TYPE_CHECKING:
    from slopedesk.desk.help.topic import Topic


@root.command("help", about=msg("Explain a kind of study or a form, or one of its inputs or items."))
@click.argument("name", metavar="[KIND|FORM]", required=False)
@click.argument("part", metavar="[INPUT|ITEM]", required=False)
@option("--search", default="", metavar="WORDS", about=msg("List only the studies and forms whose help has these."))
@option("--register", type=PATH, metavar="REGISTER", about=msg("Take the forms from this register."))
@output_option()
def help_command(name: str | None, part: str | None, search: str, register: Path | None, output: Path | None) -> None:
    from slopedesk.desk.help import every_topic, topic_named
    from slopedesk.desk.help.topic import has_words
    from slopedesk.display.blocks import Heading
    from slopedesk.display.terminal import as_text
    from slopedesk.files.forms import bundled_forms

    forms = open_desk(register).survey.forms if register else bundled_forms()
    if name is None:
        if output:
            raise UserError(msg("Name the study or form whose help to print."))
        return _list([each for each in every_topic(list(forms.values())) if has_words(each.text, search.split())])
    topic, pages = topic_named(name, forms), None
    blocks = topic.part(part) if part else topic.blocks
    if output:
        from slopedesk.reports.study_report import write_blocks

        pages = write_blocks(output, topic.group, topic.title, blocks)
    data = {"name": topic.name, "title": topic.title, "text": as_text(blocks)}
    return answer(data, Heading(topic.title), *blocks, *written(output, pages))


def _list(topics: "list[Topic]") -> None:
    from slopedesk.display.blocks import facts
    from slopedesk.display.language import tr

    data = [{"name": each.name, "family": each.family, "title": each.title} for each in topics]
    shown = facts([(each.name, each.title) for each in topics]) if topics else tr("No help has those words.")
    answer({"topics": data}, shown)
