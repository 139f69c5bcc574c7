"""The ledger as data: it names real code, and every entry rests on something."""

from dataclasses import replace
from pkgutil import resolve_name

import pytest

from artifact.claims import CLAIMS, ERRATA, MISPRINTS, Check
from artifact.claims.entry import PAGES
from artifact.claims.variants import VARIANTS


def faults(claim):
    found = []
    for name in (*claim.code, *(check.function for check in claim.checks)):
        try:
            resolve_name(name)
        except (ImportError, AttributeError):
            found.append(f"{name} does not exist")
    if not (claim.checks or claim.argument or claim.citation):
        found.append("no check, argument or citation")
    if not (claim.code or claim.citation):
        found.append("no code")
    if claim.page not in PAGES:
        found.append("no such page")
    earlier = list(CLAIMS)[: list(CLAIMS).index(claim.id)]
    found += [
        f"{other} is not an earlier entry" for other in claim.depends_on if other not in earlier
    ]
    found += [f"no erratum {number}" for number in claim.repairs if number not in ERRATA]
    return found


@pytest.mark.parametrize("id", CLAIMS)
def test_entry_is_sound(id):
    claim = CLAIMS[id]
    assert faults(claim) == []
    assert claim.title and claim.statement and claim.place and claim.not_covered


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"code": ("artifact.encoding.inq",)}, "artifact.encoding.inq does not exist"),
        ({"checks": (Check("artifact.nowhere.f", "proof"),)}, "artifact.nowhere.f does not exist"),
        ({"checks": ()}, "no check, argument or citation"),
        ({"depends_on": ("theorem-8",)}, "theorem-8 is not an earlier entry"),
    ],
)
def test_a_bad_entry_is_noticed(change, fault):
    assert faults(replace(CLAIMS["lemma-3a"], **change)) == [fault]


def test_every_numbered_claim_has_an_entry():
    numbered = {"definition-1", "property-1", "lemma-4", "theorem-5", "theorem-8", "corollary-11"}
    numbered |= {f"lemma-3{item}" for item in "abcdefg"}
    numbered |= {f"proposition-{n}" for n in (2, 6, 7, 9, 10)}
    numbered |= {f"erratum-{n}" for n in range(1, 20)}
    assert numbered <= set(CLAIMS)


def test_every_erratum_is_refuted_by_a_check_and_repaired_somewhere():
    repaired = {number for claim in CLAIMS.values() for number in claim.repairs}
    assert repaired == set(ERRATA) >= {variant.erratum for variant in VARIANTS.values()}
    for erratum in ERRATA.values():
        assert "refutation" in {check.kind for check in CLAIMS[erratum.id].checks}
    assert all(m.place and m.printed and m.reading for m in MISPRINTS)


def test_the_errata_are_valid_tex():
    math_core = pytest.importorskip("math_core")
    converter = math_core.LatexToMathML()
    for erratum in ERRATA.values():
        assert erratum.printed != erratum.repair
        for tex in (erratum.printed, erratum.repair):
            assert "@" not in tex
            assert "<math" in converter.convert_with_local_state(tex, displaystyle=True)
