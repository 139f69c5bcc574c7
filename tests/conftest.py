from collections import Counter


def pytest_terminal_summary(terminalreporter):
    """Say what was skipped and why, so that a missing browser or Storm is not taken for a pass."""
    skipped = terminalreporter.stats.get("skipped", [])
    reasons = Counter(report.longrepr[-1].removeprefix("Skipped: ") for report in skipped)
    for reason, count in reasons.items():
        terminalreporter.write_line(f"SKIPPED {count}: {reason}", yellow=True)
