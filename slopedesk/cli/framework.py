"""What every command shares: help in the user's language, `--json`, `--lang` and `--author`."""

import json
import os
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from slopedesk import __version__
from slopedesk.display.language import LANGUAGES, say, tr
from slopedesk.messages import Message, msg

if TYPE_CHECKING:
    from slopedesk.desk import Desk
    from slopedesk.display.blocks import Block

Decorator = Callable[[Callable[..., Any]], Any]

PATH = click.Path(path_type=Path, readable=False)  # the readers say what is wrong with a file, and exit 1

_HEADINGS = {"Options": msg("Options"), "Commands": msg("Commands")}


class _Formatter(click.HelpFormatter):
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, tr("Usage:") + " ")

    def write_heading(self, heading: str) -> None:
        super().write_heading(say(_HEADINGS.get(heading, heading)))


class _Context(click.Context):
    formatter_class = _Formatter


class _Option(click.Option):
    def __init__(self, *args: Any, about: Message, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.about = about

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        record = super().get_help_record(ctx)
        return record and (record[0], say(self.about))


def _remember(context: click.Context, parameter: click.Parameter, value: Any) -> None:
    if value:
        context.meta[str(parameter.name)] = value


class _Command(click.Command):
    """The shared options are accepted before or after a command's name."""

    context_class = _Context

    def __init__(self, *args: Any, about: Message, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.about = about
        shared: dict[str, Any] = {"expose_value": False, "callback": _remember}
        self.params += [
            _Option(["--json"], is_flag=True, about=msg("Print one JSON object."), **shared),
            _Option(["--lang"], type=click.Choice(list(LANGUAGES)), about=msg("The language to use."), **shared),
            _Option(["--author"], metavar="NAME", about=msg("Your name, for the register's history."), **shared),
        ]

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        if option := super().get_help_option(ctx):
            option.help = tr("Show this help.")
        return option

    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text(say(self.about))

    def get_short_help_str(self, limit: int = 45) -> str:
        return say(self.about)


class Group(_Command, click.Group):
    command_class = _Command
    group_class = type


class _Root(Group):
    """It begins with the commands that start something, and takes on the others when one may be wanted."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        _add_all_commands()
        return super().list_commands(ctx)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        """A file's name in the place of a command opens the window on it."""
        if args[0] not in self.commands and not Path(args[0]).suffix:
            _add_all_commands()
        is_file = args[0] not in self.commands and (Path(args[0]).suffix or os.path.lexists(args[0]))
        if not is_file and args[0] not in self.commands:
            ctx.fail(tr("There is no command {name}.", name=args[0]))
        return super().resolve_command(ctx, ["open", *args] if is_file else args)


def _add_all_commands() -> None:
    import slopedesk.cli.commands  # noqa: F401


def option(*names: str, about: Message, **settings: Any) -> Decorator:
    return click.option(*names, cls=_Option, about=about, **settings)


def register_argument() -> Decorator:
    return click.argument("register", type=PATH)


def form_option() -> Decorator:
    return option("--form", "form_id", metavar="ID", required=True, about=msg("The form's id, such as ahp-karte."))


def output_option() -> Decorator:
    return option("-o", "--output", type=PATH, metavar="OUT.pdf", about=msg("Also print the result to this PDF."))


def pdf_option() -> Decorator:
    """For a command that does nothing but print."""
    return option("-o", "--output", type=PATH, required=True, metavar="OUT.pdf", about=msg("The PDF to write."))


def files_argument(name: str = "FILE") -> Decorator:
    return click.argument("files", metavar=f"{name}...", nargs=-1, required=True, type=PATH)


@click.group(
    cls=_Root,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    about=msg(
        "Hazard kartes, agreement and risk for slopes. With no command, or with a register, it opens the window."
    ),
)
@option("--version", is_flag=True, about=msg("Show the program's version."))
@click.pass_context
def root(context: click.Context, version: bool) -> None:
    if version:
        answer({"version": __version__}, f"SlopeDesk {__version__}")
        context.exit()
    if context.invoked_subcommand is None:
        context.invoke(root.commands["open"])


def shared_option(name: str) -> Any:
    return click.get_current_context().meta.get(name)


def author() -> str | None:
    return shared_option("author") or os.environ.get("SLOPEDESK_AUTHOR")


def open_desk(register: Path) -> "Desk":
    from slopedesk.desk import Desk
    from slopedesk.desk.safekeeping import back_up_if_due

    context = click.get_current_context()
    desk = context.with_resource(Desk.open(register, author()))
    as_opened = desk.survey

    @context.call_on_close
    def keep_safe() -> None:
        if desk.survey is not as_opened and (warning := back_up_if_due(desk)):
            click.echo(say(warning), err=True)

    return desk


def answer(data: Mapping[str, Any], *shown: "str | Block") -> None:
    """Print `data` for `--json`, and otherwise the sentences and blocks."""
    from slopedesk.display.blocks import Note
    from slopedesk.display.terminal import as_text

    if shared_option("json"):
        click.echo(json.dumps(data, ensure_ascii=False, allow_nan=False, indent=1, default=_plain).encode())
    else:
        click.echo(as_text([Note(each) if isinstance(each, str) else each for each in shown]))


def written(path: Path | None, pages: int | None) -> Sequence[str]:
    return [tr("Wrote {path} ({count} {count:page|pages}).", path=path, count=pages)] if path else []


def answer_pages(file: Path, pages: int) -> None:
    answer({"report": file, "pages": pages}, *written(file, pages))


def warnings_in(blocks: Sequence["Block"]) -> list[str]:
    """For `--json`, which must carry every warning that the text would."""
    from slopedesk.display.blocks import Note

    return [block.text for block in blocks if isinstance(block, Note) and block.warning]


def answer_rows(file: Path, rows: int) -> None:
    answer({"file": file, "rows": rows}, tr("Wrote {path} ({count} {count:row|rows}).", path=file, count=rows))


def usage_text(error: click.UsageError) -> str:
    if isinstance(error, click.exceptions.NoArgsIsHelpError):
        return error.format_message()
    problem = error.format_message()
    if isinstance(error, click.MissingParameter) and error.param:
        problem = tr("{name} is missing.", name=error.param.get_error_hint(error.ctx))
    elif isinstance(error, click.BadParameter) and error.param:
        allowed = error.param.make_metavar(error.ctx) if error.ctx else ""
        problem = tr("{name} takes {allowed}.", name=error.param.get_error_hint(error.ctx), allowed=allowed)
    elif isinstance(error, click.NoSuchOption):
        problem = tr("There is no option {name}.", name=error.option_name)
    if error.ctx is None:
        return problem
    return "\n".join([error.ctx.get_usage(), problem, tr("For help: {command} --help", command=error.ctx.command_path)])


def _plain(value: object) -> str:
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds" if value.tzinfo else "minutes")
    if isinstance(value, Message):
        return say(value)
    if isinstance(value, Path):
        return str(value)
    raise TypeError(f"{type(value).__name__} has no JSON form")
