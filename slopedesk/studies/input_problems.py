"""What to say about an input that its type refuses."""

from collections.abc import Mapping
from typing import Any

from slopedesk.display.numbers import plain
from slopedesk.messages import Message, msg
from slopedesk.model.number_range import range_advice


def problem_of(fault: Mapping[str, Any]) -> Message:
    value, context = fault["input"], fault.get("ctx", {})
    shown = f"{value:,}" if isinstance(value, int) else plain(value) if isinstance(value, float) else value
    match fault["type"]:
        case "missing":
            return msg("Give a value.")
        case "float_type" if value == "":
            return msg("Give a value.")
        case "extra_forbidden":
            return msg("This study has no such input. Check the spelling.")
        case "greater_than":
            return msg("{value} is too small. Give more than {limit}.", value=shown, limit=plain(context["gt"]))
        case "greater_than_equal":
            return msg("{value} is too small. Give {limit} or more.", value=shown, limit=plain(context["ge"]))
        case "less_than_equal":
            return msg("{value} is too large. Give {limit} or less.", value=shown, limit=plain(context["le"]))
        case "float_type" if isinstance(value, str) and (advice := range_advice(value)):
            return advice
        case "float_type" | "finite_number":
            return msg("“{value}” is not a number.", value=value)
        case "less_than":
            return msg("{value} is too large. Give less than {limit}.", value=shown, limit=plain(context["lt"]))
        case "too_long":
            return msg("There are too many. Give at most {count}.", count=context["max_length"])
        case "bool_type" | "bool_parsing":
            return msg("“{value}” is neither yes nor no.", value=value)
        case "int_type" | "int_parsing" | "int_from_float":
            return msg("“{value}” is not a whole number.", value=value)
        case "literal_error":
            return msg("“{value}” is not allowed. Give {choices}.", value=value, choices=context["expected"])
        case "list_type":
            return msg("“{value}” is not a list. Put it in square brackets.", value=value)
        case "string_type":
            return msg("{value} is not text. Put it in quotation marks.", value=value)
        case "value_error" if isinstance(context["error"].args[0], Message):
            problem: Message = context["error"].args[0]
            return problem
    return msg("“{value}” has the wrong shape. Compare it with the study's example.", value=str(value)[:60])


def for_the_window(problem: Message) -> Message:
    """The choices that a file may give are keys, which the window never shows."""
    lists_keys = problem.template == msg("“{value}” is not allowed. Give {choices}.", value="", choices="").template
    return msg("Choose one from the list.") if lists_keys else problem
