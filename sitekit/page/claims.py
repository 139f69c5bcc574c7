"""The ledger of this build, for pages at the top of the site."""

import re
from collections import Counter, defaultdict
from typing import TYPE_CHECKING, Any

from artifact.claims import STATUSES, ClaimResult, report
from sitekit.build import Ledger
from sitekit.page import Run, table
from sitekit.page.markup import badge, bullets, code, facts, link, listed, prose, source, styled

if TYPE_CHECKING:
    from artifact.figures import Figure

Entry = dict[str, Any]

_NUMBERED = re.compile(r"([a-z]+)-(\d+)([a-z]?)")
_KINDS = {"proof": "proof", "instances": "check", "refutation": "refutation"}
_PROPER = {name.lower(): name for name in ("Harel", "Minsky", "Storm", "UDec", "UInc")}
_MOST_UNFOLDED_CHECKS = 5


def entry(ledger: Ledger, id: str) -> Entry:
    (found,) = (each for each in ledger if each["id"] == id)
    return found


def is_erratum(entry: Entry) -> bool:
    return bool(entry["id"].startswith("erratum-"))


def results(ledger: Ledger) -> Ledger:
    """The entries other than the errata."""
    return [each for each in ledger if not is_erratum(each)]


def paper_name(id: str) -> str:
    """As in "Lemma 3(a)". Empty for an entry that has no number."""
    match = _NUMBERED.fullmatch(id)
    if match is None:
        return ""
    return f"{match[1].title()} {match[2]}" + (f"({match[3]})" if match[3] else "")


def _name(entry: Entry) -> str:
    return paper_name(entry["id"]) or str(entry["title"])


def _heading(entry: Entry) -> str:
    return prose(": ".join(filter(None, [paper_name(entry["id"]), entry["title"]])))


def _address(entry: Entry) -> str:
    return f"{'errata' if is_erratum(entry) else 'claims'}.md#{entry['id']}"


def mention(entry: Entry) -> str:
    """The entry's number in the paper, or else its title, as a link."""
    return link(prose(_name(entry)), _address(entry))


def _explanation(entry: Entry) -> str:
    page = entry["page"]
    return f"{page}.py" if page.startswith("proof/") else f"{page}.md"


def totals(ledger: Ledger) -> str:
    """How many entries have each status, and what it means."""
    counts = Counter(each["status"] for each in ledger)
    rows = [(badge(s), counts[s], prose(meaning)) for s, meaning in STATUSES.items() if counts[s]]
    return table(["Status", "Entries", "Meaning"], rows)


def _short_name(id: str) -> str:
    return paper_name(id) or " ".join(_PROPER.get(word, word) for word in id.split("-"))


def graph(ledger: Ledger) -> "Figure":
    from artifact.figures import dependency_graph

    shown = results(ledger)
    return dependency_graph(
        {each["id"]: _short_name(each["id"]) for each in shown},
        [(premise, each["id"]) for each in shown for premise in each["depends_on"]],
        status={each["id"]: each["status"] for each in shown},
        link={each["id"]: f"#{each['id']}" for each in shown},
    )


def _basis(entry: Entry) -> str:
    kinds = Counter(_KINDS[c["kind"]] for c in entry["checks"] if c["outcome"] == "passed")
    parts = [f"{n} {kind}{'s' * (n > 1)}" for kind, n in kinds.items()]
    parts += ["prose"] * bool(entry["argument"]) + ["citation"] * bool(entry["citation"])
    return ", ".join(parts) or "did not run"


def overview(entries: Ledger) -> str:
    """One line for each entry. An erratum has its anchor here, and its details on its own page."""

    def row(entry: Entry) -> tuple[str, ...]:
        anchor = f'<span id="{entry["id"]}"></span>' if is_erratum(entry) else ""
        claim = anchor + link(_heading(entry), _address(entry))
        return badge(entry["status"]), claim, _basis(entry), code(entry["id"])

    return styled("ledger", table(["Status", "Claim", "Own evidence", "Id"], map(row, entries)))


def evidence(entry: Entry) -> str:
    """The line that each check computed, with a link to the check."""

    def line(check: Entry) -> str:
        outcome = "" if check["outcome"] == "passed" else f"{badge(check['outcome'])} "
        function = check["function"]
        called = function.rpartition(".")[2] + "".join(f"({a})" for a in check["arguments"])
        return f"{outcome}{source(function, called)} {prose(check['evidence'])}"

    lines = bullets(map(line, entry["checks"]))
    if len(entry["checks"]) > _MOST_UNFOLDED_CHECKS:
        return f'<details class="cell"><summary>{_basis(entry)}</summary>{lines}</details>'
    return lines


def how_to_check(entry: Entry) -> list[tuple[str, str]]:
    return [
        ("Code", ", ".join(map(source, entry["code"]))),
        ("Re-check", code(f"artifact claims {entry['id']}")),
    ]


def details(ledger: Ledger) -> str:
    """A section for each result, under the anchor of its id."""

    def mentions(ids: list[str]) -> str:
        return ", ".join(mention(entry(ledger, id)) for id in ids)

    def section(each: Entry) -> str:
        explanation = link("explained on this site", _explanation(each))
        pairs = [
            ("Where", f"{prose(each['place'])} · {explanation}"),
            ("Rests on", mentions(each["depends_on"])),
            ("Limited by", mentions(each["limited_by"])),
            (
                "Repairs",
                ", ".join(link(f"E{n}", f"errata.md#erratum-{n}") for n in each["repairs"]),
            ),
            ("Evidence", evidence(each)),
            ("In prose", prose(each["argument"])),
            ("Cited", prose(each["citation"])),
            ("Trusts", prose("; ".join(each["trusted"]))),
            ("Not covered", prose(each["not_covered"])),
            *how_to_check(each),
        ]
        return (
            f"### {_heading(each)} {{ #{each['id']} }}\n\n"
            f"{badge(each['status'])} {prose(each['statement'])}\n\n{facts(pairs)}\n"
        )

    return "\n".join(map(section, results(ledger)))


def by_status(ledger: Ledger, *statuses: str) -> str:
    """The results with each of the statuses."""
    groups = {s: [mention(e) for e in results(ledger) if e["status"] == s] for s in statuses}
    return facts((badge(status), " · ".join(names)) for status, names in groups.items())


def unmechanised(ledger: Ledger, field: str) -> str:
    """Each ``argument`` or each ``citation``, with the results that need it."""
    users = defaultdict(list)
    for each in ledger:
        if each[field]:
            users[each[field]].append(mention(each))
    return facts((listed(names), prose(text)) for text, names in users.items())


def principles(ledger: Ledger) -> str:
    """What the machine proofs use without proving it."""
    users = defaultdict(list)
    for each in ledger:
        for principle in each["trusted"]:
            users[principle].append(mention(each))
    return table(["Principle", "Used by"], [(prose(p), " · ".join(by)) for p, by in users.items()])


def smoke_output(ledger: Ledger) -> Run:
    """The table that the smoke test ends with, from this build's results for the same entries."""
    ran = {each["id"] for each in ledger if each["smoke"]}
    for each in reversed(ledger):
        if each["id"] in ran:
            ran.update(each["depends_on"])
    shown = [ClaimResult.from_json(each) for each in ledger if each["id"] in ran]
    return Run("pytest artifact -m smoke", f"…\n{report.table(shown)}", 0)
