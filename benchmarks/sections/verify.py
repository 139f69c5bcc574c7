"""``artifact verify`` on the shipped examples that have a finite witness."""

from statistics import median

from benchmarks.measure import REPEATS, run_command
from benchmarks.report import Cell, Section, Target, rounded

COMMANDS = ("seesaw", "seesaw --until-free", "guess", "count-down")

METHOD = (
    "The whole process, with Python's start-up: search, formula, witness, certified check and "
    f"decoding. Medians of {REPEATS} runs."
)


def run() -> Section:
    seconds = {
        command: median(run_command("verify", *command.split())[0] for _ in range(REPEATS))
        for command in COMMANDS
    }
    rows: list[dict[str, Cell]] = [
        {"command": f"artifact verify {command}", "time (s)": rounded(time)}
        for command, time in seconds.items()
    ]
    seesaw = seconds["seesaw"]
    target = Target("seesaw is verified in under 3 s", f"{seesaw:.2f} s", seesaw < 3)
    return Section("Verifying a machine", METHOD, rows, [target])
