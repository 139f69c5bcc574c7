"""The errata, each with what this build's ledger found when it ran the printed text."""

import html
from collections.abc import Iterable
from typing import TYPE_CHECKING

from artifact.claims import ERRATA, MISPRINTS, Erratum
from sitekit.build import Ledger
from sitekit.page import claims, table
from sitekit.page.markup import badge, facts, link, prose

if TYPE_CHECKING:
    from artifact.claims.errata import Weight


def of_weight(weight: "Weight") -> list[int]:
    return [number for number, erratum in ERRATA.items() if erratum.weight == weight]


def _needed(erratum: Erratum) -> str:
    return "yes" if erratum.touches_theorem else "no"


def overview() -> str:
    """All errata, the weightiest first."""
    ordered = (
        ERRATA[n] for n in [*of_weight("major"), *of_weight("moderate"), *of_weight("minor")]
    )
    rows = [
        (link(f"E{e.number}: {prose(e.title)}", f"#{e.id}"), prose(e.place), e.weight, _needed(e))
        for e in ordered
    ]
    return table(["Erratum", "Where", "Weight", "Theorem 8 needs the repair"], rows)


def _side(kind: str, title: str, tex: str) -> str:
    maths = f'<div class="arithmatex">\\[{html.escape(tex)}\\]</div>'
    return f'<div class="{kind}"><p>{title}</p>{maths}</div>'


def statement(number: int) -> str:
    """The heading, what goes wrong, and the printed text beside the repair."""
    erratum = ERRATA[number]
    sides = _side("printed", "As printed", erratum.printed) + _side(
        "repaired", "Repaired", erratum.repair
    )
    return (
        f"### E{number}: {prose(erratum.title)} {{ #{erratum.id} }}\n\n"
        f"*{prose(erratum.place)}.* {prose(erratum.failure)}\n\n"
        f'<div class="repair">{sides}</div>\n'
    )


def findings(ledger: Ledger, number: int) -> str:
    """What the erratum means for the theorem, and what ran."""
    erratum = ERRATA[number]
    entry = claims.entry(ledger, erratum.id)
    needs = "needs" if erratum.touches_theorem else "does not need"
    pairs = [
        ("Effect", prose(erratum.effect)),
        ("Main theorem", f"It stands. Its proof {needs} this repair."),
        ("In the ledger", badge(entry["status"])),
        ("Evidence", claims.evidence(entry)),
        ("Not covered", prose(erratum.not_covered)),
        *claims.how_to_check(entry),
    ]
    return facts(pairs) + "\n"


def sections(ledger: Ledger, numbers: Iterable[int]) -> str:
    return "\n".join(f"{statement(n)}\n{findings(ledger, n)}" for n in numbers)


def misprints() -> str:
    rows = [(prose(m.place), prose(m.printed), prose(m.reading)) for m in MISPRINTS]
    return table(["Where", "As printed", "Reading"], rows)
