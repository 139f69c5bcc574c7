"""One entry for each erratum: the printed text fails, and the repair passes."""

from artifact.claims.entries import code, instances, proof, refutation
from artifact.claims.entry import Check, Claim
from artifact.claims.errata import ERRATA, Erratum
from artifact.claims.variants import VARIANTS

_APPENDIX_D = ("claims.appendix_d.AppendixD", "witness.rules.Rules")

# The repaired code, and the checks beyond those of the erratum's printed variants.
_EVIDENCE: dict[int, tuple[tuple[str, ...], tuple[Check, ...]]] = {
    1: (("encoding.Constants",), (refutation("errata.printed_lambda_is_refused"),)),
    2: (("encoding.Constants", "witness.rules.Rules.inc_moves"), ()),
    3: (("reduction.structure.Lambda", "reduction.structure.Mark"), ()),
    4: (
        ("reduction.update.UDec_2",),
        (refutation("printed_proofs.gadget_proof_fails", "2"), proof("gadgets.udec_gadget")),
    ),
    5: (
        ("reduction.update.UInc_4", "reduction.update.UInc_5"),
        (
            refutation("printed_proofs.gadget_proof_fails", "4"),
            refutation("printed_proofs.gadget_proof_fails", "5"),
            proof("gadgets.uinc_gadget"),
        ),
    ),
    6: (("reduction.step.Continue", "witness.cheats.control.dead_end"), ()),
    7: (("reduction.assembly.build_formula",), ()),
    8: (
        ("reduction.two_counters.Lockstep", "witness.cheats.control.lagging_copy"),
        (instances("errata.translation_has_no_self_loop"),),
    ),
    9: (("reduction.until_free.SuccBar",), ()),
    10: (
        ("reduction.step.goes_to",),
        (refutation("errata.where_until_occurs"), proof("until_free.until_from_eventually")),
    ),
    11: (_APPENDIX_D, ()),
    12: (_APPENDIX_D, ()),
    13: (_APPENDIX_D, ()),
    14: (("witness.finite.ClosedWitness",), ()),
    15: (
        ("reduction.counter_value.Eligible", "proofs.geometry.theorem_5"),
        (refutation("errata.gamma_leaves_the_open_box"), proof("geometry.theorem_5")),
    ),
    16: (
        ("proofs.geometry.repaired_u2",),
        (
            refutation("errata.printed_u2_misses"),
            refutation("printed_proofs.lemma_4_proof_fails"),
            proof("geometry.lemma_4"),
        ),
    ),
    17: (
        ("machines.translation.translate",),
        (refutation("errata.other_readings_of_j"), proof("translation.translation_simulates")),
    ),
    18: (("pctl.syntax.Globally",), (refutation("errata.abbreviation_of_g"),)),
    19: (
        ("witness.cheats.harmless.stuttering", "witness.cheats.harmless.stuttering_at_zero"),
        (
            refutation("errata.property_1_fails", "stuttering"),
            refutation("errata.property_1_fails", "stuttering-at-zero"),
        ),
    ),
}
_SMOKE = (2, 6, 8)
_WITHOUT_THE_CHECKER = (16, 17)


def _entry(erratum: Erratum) -> Claim:
    names, further = _EVIDENCE[erratum.number]
    variants = (v.id for v in VARIANTS.values() if v.erratum == erratum.number)
    return Claim(
        id=erratum.id,
        title=erratum.title,
        statement=f"{erratum.failure} {erratum.effect}",
        place=erratum.place,
        page="errata",
        depends_on=() if erratum.number in _WITHOUT_THE_CHECKER else ("definition-1",),
        code=code(*names),
        checks=(*(refutation("errata.variant_fails", id) for id in variants), *further),
        not_covered=erratum.not_covered,
        smoke=erratum.number in _SMOKE,
    )


ENTRIES = tuple(map(_entry, ERRATA.values()))
