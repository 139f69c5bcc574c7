"""The command line: arguments in, reports out."""

from artifact.cli.app import main

__all__ = ["main"]
