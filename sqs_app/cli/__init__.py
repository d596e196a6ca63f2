"""The `sqs` command: how it starts, and how failures reach the user."""

from collections.abc import Sequence

from sqs_app.cli import streams

BAD_INPUT = 2
INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    streams.prepare()
    try:
        return _run(argv)
    except KeyboardInterrupt:
        return INTERRUPTED


def _run(argv: Sequence[str] | None) -> int:
    # Imported here, so that Ctrl-C while they load gives no traceback.
    from preprocessing import InputError
    from sqs_app.cli.arguments import parse
    from sqs_app.cli.terminal import tell
    from sqs_engine import NumbaError, TooManyCandidatesError

    arguments = parse(argv)
    try:
        arguments.run(arguments)
    except (InputError, NumbaError, TooManyCandidatesError) as error:
        tell(f"sqs: {error}")
        return BAD_INPUT
    return 0
