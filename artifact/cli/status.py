"""The exit statuses."""

from enum import IntEnum


class Status(IntEnum):
    HOLDS = 0
    FAILS = 1
    BAD_INPUT = 2
    UNDETERMINED = 3
    INTERRUPTED = 130
