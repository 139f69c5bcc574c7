"""The main job: machine → formula → witness → exact check → computation."""

from artifact.verification.conjuncts import ConjunctVerdict, check_conjuncts
from artifact.verification.pipeline import verify
from artifact.verification.report import Report

__all__ = ["ConjunctVerdict", "Report", "check_conjuncts", "verify"]
