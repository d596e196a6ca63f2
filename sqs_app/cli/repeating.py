"""The command that repeats an analysis."""

from argparse import Action, ArgumentParser, BooleanOptionalAction
from collections.abc import Iterator, Mapping
from typing import Any

from sqs.exports import command_line
from sqs_app.cli.destinations import OUTPUTS


def command_for(parser: ArgumentParser, values: Mapping[str, Any]) -> str:
    """`values` are by `dest`, as the parser of a subcommand gives them. Outputs are left out."""
    words = [*parser.prog.split(), *filter(None, [values.get("query")])]
    words += [
        f"./{name}" if name.startswith("-") and name != "-" else name for name in values["inputs"]
    ]
    for action in parser._actions:
        value = values.get(action.dest)
        if (
            action.option_strings
            and action.dest not in OUTPUTS
            and value not in (None, action.default)
        ):
            words += _flags(action, value)
    return command_line(words)


def _flags(action: Action, value: Any) -> Iterator[str]:  # noqa: ANN401
    flag = action.option_strings[0]
    if isinstance(action, BooleanOptionalAction):
        yield action.option_strings[not value]
    elif action.nargs == 0:
        yield from [flag] * (value == action.const)
    else:
        for each in value if isinstance(value, list | tuple) else [value]:
            text = (
                "=".join(each) if isinstance(each, tuple) else "tab" if each == "\t" else str(each)
            )
            yield from [f"{flag}={text}"] if text.startswith("-") else [flag, text]
