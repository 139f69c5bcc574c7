"""The program: its commands, and how errors become exit statuses."""

import io
import os
import signal
import sys
import traceback
from importlib import import_module
from typing import Any

import click

from artifact.cli.status import Status
from artifact.errors import ArtifactError, InputError, Undetermined
from artifact.files import printable

# Each is the `command` of the module of that name, imported on use to keep start-up short.
COMMANDS = ("verify", "run", "formula", "witness", "check", "decode", "claims", "examples")


class _Program(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"artifact.cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            message, status = f"error: {error}", Status.BAD_INPUT
        except Undetermined as error:
            message, status = f"undetermined: {error}", Status.UNDETERMINED
        except ArtifactError as error:
            message, status = f"no: {error}", Status.FAILS
        except MemoryError:
            message, status = "undetermined: out of memory", Status.UNDETERMINED
        except KeyboardInterrupt:
            # click would exit with 1, which here is a verdict.
            message, status = "interrupted", Status.INTERRUPTED
        click.echo(printable(message), err=True)
        raise click.exceptions.Exit(status)


@click.group(cls=_Program, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="pctl-artifact", prog_name="artifact")
def program() -> None:
    """Run Chodil and Kučera's reduction from counter machines to PCTL, and check it exactly.

    \b
    Exit status: 0 holds or answered, 1 does not hold, 2 bad input,
    3 undetermined within the budget.
    """


def main() -> None:
    """Run the program on the process's arguments."""
    for stream in (sys.stdout, sys.stderr):
        # Reports have Greek letters, which a legacy terminal encoding cannot show.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if hasattr(signal, "SIGPIPE"):
        # click and rich would exit with 1 on a closed pipe, and here that is a verdict.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        program(prog_name="artifact")
    except OSError as error:
        click.echo(printable(f"error: {error}"), err=True)
        os._exit(Status.BAD_INPUT)  # A normal exit would flush the broken stream again.
    except Exception:
        traceback.print_exc()
        click.echo("undetermined: this is a fault of the program, not a verdict", err=True)
        sys.exit(Status.UNDETERMINED)
