"""Machine files: counter machines and Minsky machines, as people type them."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from artifact.errors import InputError, LimitError
from artifact.machines.counter import CounterMachine, Instruction, Update
from artifact.machines.display import counted
from artifact.machines.minsky import Increment, MinskyInstruction, MinskyMachine, ZeroTest
from artifact.machines.tokens import Tokens, shortened

__all__ = ["MAX_COUNTERS", "MAX_FILE_SIZE", "MAX_INSTRUCTIONS", "parse_machine"]

MAX_FILE_SIZE = 2_000_000
"""Bytes of a file, or characters of a text."""
MAX_INSTRUCTIONS = 10_000
MAX_COUNTERS = 2
"""The reduction is defined for one and for two counters."""

_LINE_BREAK = re.compile("\r{0,2}\n|[\r\u2028\u2029]")


def parse_machine(text: str, source: str | None = None) -> CounterMachine | MinskyMachine:
    """Read a machine. An `InputError` names `source`, the line and the cause."""
    if len(text) > MAX_FILE_SIZE:
        raise LimitError(f"the text is over the limit of {MAX_FILE_SIZE:,} characters", source)
    parser = _Parser()
    try:
        return parser.machine(text)
    except InputError as error:
        raise type(error)(error.cause, source, error.line or parser.line) from None


@dataclass
class _Parser:
    line: int | None = None
    instructions: dict[int, Instruction | MinskyInstruction] = field(default_factory=dict)
    line_of: dict[int, int | None] = field(default_factory=dict)
    recurrent: frozenset[int] = frozenset({1})
    recurrent_line: int | None = None
    plain_counter_line: int | None = None

    def machine(self, text: str) -> CounterMachine | MinskyMachine:
        # A DOS editor may end the file with Ctrl-Z.
        for self.line, line in enumerate(_LINE_BREAK.split(text.removesuffix("\x1a")), 1):
            tokens = Tokens(line)
            while not tokens.at_end:
                self._statement(tokens)
                if not tokens.accept(";") and not tokens.at_end:
                    tokens.fail("the end of the line")
        self.line = None
        self._check_labels()
        ordered = [self.instructions[label] for label in sorted(self.instructions)]
        counter = tuple(i for i in ordered if isinstance(i, Instruction))
        minsky = tuple(i for i in ordered if not isinstance(i, Instruction))
        two_counters = (
            len(counter[0].updates) > 1 if counter else any(i.counter > 1 for i in minsky)
        )
        if two_counters and self.plain_counter_line:
            cause = "a plain C is ambiguous with two counters: write C1 or C2"
            raise InputError(cause, line=self.plain_counter_line)
        if counter:
            return CounterMachine(counter, self.recurrent)
        return MinskyMachine(minsky, self.recurrent)

    def _statement(self, tokens: Tokens) -> None:
        if tokens.accept("recurrent"):
            if self.recurrent_line:
                raise InputError(f"'recurrent:' is repeated (first on line {self.recurrent_line})")
            tokens.expect(":", "after 'recurrent'")
            if tokens.at_end:
                raise InputError("the set of recurrent labels is empty")
            self.recurrent = _label_set(tokens) if tokens.at("{") else _label_list(tokens)
            self.recurrent_line = self.line
            return
        label = _label(tokens, "a label such as '1:', or 'recurrent:'")
        tokens.expect(":", "after the label")
        if label in self.instructions:
            raise InputError(f"label {label} is repeated (first on line {self.line_of[label]})")
        is_minsky = tokens.at("inc", "if")
        instruction = self._minsky(tokens) if is_minsky else self._instruction(tokens)
        self._check_like_the_first(instruction)
        self.instructions[label], self.line_of[label] = instruction, self.line

    def _instruction(self, tokens: Tokens) -> Instruction:
        bracket = tokens.accept("<")
        tested = self._zero_test(tokens, "a test such as 'C1=0', or Minsky's 'inc' or 'if'")
        tokens.expect("?", "after the test")
        if_zero = _targets(tokens)
        tokens.expect(":", "between the two sets of targets")
        if_positive = _targets(tokens)
        if bracket:
            tokens.expect(">", "after the targets")
        tokens.expect(":", "before the updates")
        updates = [_update(tokens)]
        while tokens.accept(","):
            updates.append(_update(tokens))
            if len(updates) > MAX_COUNTERS:
                cause = f"too many updates: one per counter, and at most {MAX_COUNTERS} counters"
                raise LimitError(cause)
        if tokens.at("inc", "dec"):
            tokens.fail("',' between the updates")
        if tested > len(updates):
            raise InputError(f"C{tested} is tested, but there is one update: give one per counter")
        return Instruction(tested, if_zero, if_positive, tuple(updates))

    def _minsky(self, tokens: Tokens) -> MinskyInstruction:
        if tokens.accept("inc"):
            return Increment(self._counter(tokens, "a counter after 'inc'"), _goto(tokens))
        tokens.accept("if")
        tested = self._zero_test(tokens, "a test such as 'c1=0' after 'if'")
        tokens.expect("then", "after the test")
        if_zero = _goto(tokens)
        tokens.accept(";")
        tokens.expect("else", "after the first targets")
        tokens.expect("dec", "after 'else'")
        lowered = self._counter(tokens, "a counter after 'dec'")
        if lowered != tested:
            raise InputError(f"c{tested} is tested but c{lowered} is decremented: they must agree")
        return ZeroTest(tested, if_zero, _goto(tokens))

    def _zero_test(self, tokens: Tokens, what: str) -> int:
        counter = self._counter(tokens, what)
        tokens.expect("=", "after the counter")
        value = tokens.digits("0 after '='")
        if value != "0":
            raise InputError(f"a counter can be compared with 0 only, not with {shortened(value)}")
        return counter

    def _counter(self, tokens: Tokens, what: str) -> int:
        index = tokens.counter(what)
        if not index:
            self.plain_counter_line = self.plain_counter_line or self.line
            return 1
        if index not in ("1", "2"):
            raise InputError(f"there is no counter C{shortened(index)}: they are C1 and C2")
        return int(index)

    def _check_like_the_first(self, instruction: Instruction | MinskyInstruction) -> None:
        if not self.instructions:
            return
        label, first = next(iter(self.instructions.items()))
        there = f"line {self.line_of[label]}"
        if isinstance(instruction, Instruction) and isinstance(first, Instruction):
            if len(instruction.updates) != len(first.updates):
                here = counted(len(instruction.updates), "update")
                raise InputError(
                    f"{here} here but {len(first.updates)} on {there}: give one per counter"
                )
        elif isinstance(instruction, Instruction) or isinstance(first, Instruction):
            raise InputError(f"Minsky and counter-machine instructions are mixed (see {there})")

    def _check_labels(self) -> None:
        if not self.instructions:
            raise InputError("there is no instruction")
        for expected, label in enumerate(sorted(self.instructions), 1):
            if label != expected:
                cause = f"there is an instruction {label} but no {expected}: labels run 1, 2, 3, …"
                raise InputError(cause, line=self.line_of[label])
        for label, i in self.instructions.items():
            targets = i.if_zero | i.if_positive if isinstance(i, Instruction) else i.targets
            if max(targets) not in self.instructions:
                cause = f"instruction {label} jumps to {max(targets)}, which is missing"
                raise InputError(cause, line=self.line_of[label])
        if max(self.recurrent) not in self.instructions:
            cause = f"label {max(self.recurrent)} is recurrent, but that instruction is missing"
            raise InputError(cause, line=self.recurrent_line)


def _label(tokens: Tokens, what: str) -> int:
    digits = tokens.digits(what)
    if len(digits) > len(str(MAX_INSTRUCTIONS)) or int(digits) > MAX_INSTRUCTIONS:
        cause = f"label {shortened(digits)} is past the limit of {MAX_INSTRUCTIONS:,} instructions"
        raise LimitError(cause)
    if digits == "0":
        raise InputError("there is no label 0: labels start at 1")
    return int(digits)


def _label_list(tokens: Tokens) -> frozenset[int]:
    labels = {_label(tokens, "a label")}
    while tokens.accept(","):
        labels.add(_label(tokens, "a label after ','"))
    return frozenset(labels)


def _label_set(tokens: Tokens) -> frozenset[int]:
    tokens.accept("{")
    if tokens.at("}"):
        raise InputError("a set of labels is empty")
    labels = _label_list(tokens)
    tokens.expect("}", "or ',' in a set of labels")
    return labels


def _targets(tokens: Tokens) -> frozenset[int]:
    if tokens.at("{"):
        return _label_set(tokens)
    label = _label(tokens, "a target label or a set such as {1, 2}")
    if tokens.at(","):
        raise InputError("several targets need braces, as in {1, 2}")
    return frozenset({label})


def _goto(tokens: Tokens) -> frozenset[int]:
    tokens.accept(";")
    tokens.expect("goto", "and its targets")
    return _targets(tokens)


def _update(tokens: Tokens) -> Update:
    if tokens.accept("inc"):
        return "inc"
    tokens.expect("dec", "or 'inc' as an update")
    return "dec"
