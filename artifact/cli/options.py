"""Options that several commands share."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

import click

from artifact.encoding import DEFAULT_CONSTANTS, Constants
from artifact.errors import InputError

_Command = TypeVar("_Command", bound=Callable[..., Any])

_NAMES = {"λ": "lambda", "δ": "delta", "ϱ": "rho", "ρ": "rho"}
_SETTING = re.compile(r"\s*(\w+)\s*=\s*([0-9]{1,30}(?:\.[0-9]{1,30}|/0*[1-9][0-9]{0,29})?)\s*")


def _constants(context: click.Context, parameter: click.Parameter, text: str | None) -> Constants:
    if text is None:
        return DEFAULT_CONSTANTS
    default = DEFAULT_CONSTANTS
    values = {
        "lambda": default.lam,
        "z1": default.z[0],
        "z2": default.z[1],
        "delta": default.delta,
        "rho": default.rho,
    }
    for setting in text.split(","):
        match = _SETTING.fullmatch(setting)
        name = _NAMES.get(match[1], match[1].lower()) if match else None
        if match is None or name not in values:
            raise InputError(
                f"{setting!r} is not NAME=FRACTION with a name among {', '.join(values)}",
                "--constants",
            )
        values[name] = Fraction(match[2])
    return Constants(values["lambda"], (values["z1"], values["z2"]), values["delta"], values["rho"])


constants_option = click.option(
    "--constants",
    metavar="NAME=FRACTION,…",
    callback=_constants,
    help="Other values for lambda, z1, z2, delta or rho, such as rho=1/20.",
)
finite_option = click.option(
    "--finite",
    is_flag=True,
    help="Ask for a bounded computation, recurrent or not (Corollary 11).",
)
repair_rounding_option = click.option(
    "--repair-rounding", is_flag=True, help="Recover fractions from rounded decimals."
)


def formula_options(command: _Command) -> _Command:
    """--until-free, --finite and --constants."""
    until_free = click.option("--until-free", is_flag=True, help="Use F and G only (Appendix C).")
    return until_free(finite_option(constants_option(command)))
