"""What the pages render from the package, and what the README repeats of it."""

import html
import json
import re
import tomllib
from importlib import import_module
from xml.etree import ElementTree

import pytest

pytest.importorskip("mkdocs", reason="the site's tests need the docs extra")

from click.testing import CliRunner
from markdown import markdown

import artifact
from artifact.claims import CLAIMS, ERRATA, CheckResult
from artifact.claims.necessity import Need
from artifact.claims.results import conclude
from artifact.cli.app import COMMANDS, program
from sitekit.build import BuildError
from sitekit.page import (
    benchmarks,
    claims,
    commands,
    errata,
    example_file,
    false_models,
    gallery,
    package,
    readme_picture,
)
from sitekit.page.limits import limits
from sitekit.page.markup import prose
from tests.site.conftest import ROOT


def read(path):
    return (ROOT / path).read_text(encoding="utf-8")


README = read("README.md")


def ledger_where(**outcomes):
    """The real entries and the real rule for statuses, with made-up outcomes of the checks."""
    results = {}
    for id, claim in CLAIMS.items():
        outcome = outcomes.get(id, "passed")
        checks = [CheckResult(check, outcome, f"evidence of {id}") for check in claim.checks]
        results[id] = conclude(claim, checks, [results[other] for other in claim.depends_on])
    return [result.to_json() for result in results.values()]


def rendered(text):
    return markdown(text, extensions=["attr_list", "md_in_html", "tables"])


def words(text):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", rendered(text))).split())


def test_text_stays_text():
    text = "<b>a</b> *b* [c](d) $e$ | r1_0_3 \\ {x}"
    assert words(prose(text)) == text
    assert prose("I_λ, Step_{ℓ,ℓ′}") == "I<sub>λ</sub>, Step<sub>ℓ,ℓ′</sub>"


def test_every_entry_has_one_anchor_and_its_evidence():
    ledger = ledger_where()
    page = rendered(f"{claims.overview(ledger)}\n{claims.details(ledger)}")
    assert sorted(re.findall(r' id="([^"]*)"', page)) == sorted(CLAIMS)
    shown = words(f"{claims.details(ledger)}\n{errata.sections(ledger, ERRATA)}")
    for id, claim in CLAIMS.items():
        assert f"artifact claims {id} " in f"{shown} "
        assert words(prose(claim.not_covered)) in shown
        assert (f"evidence of {id}" in shown) == bool(claim.checks)


def test_a_skipped_entry_is_not_shown_as_checked():
    ledger = ledger_where(storm="skipped")
    assert "skipped 1 " in words(claims.totals(ledger))
    assert "skipped" not in claims.totals(ledger_where())
    assert "#storm" not in claims.by_status(ledger, "proved", "checked")
    assert "skipped Storm agrees with the checker did not run" in words(claims.overview(ledger))


def test_the_smoke_table_has_the_smoke_entries_only():
    output = claims.smoke_output(ledger_where()).output
    listed = {line.split()[0] for line in output.splitlines() if line} & CLAIMS.keys()
    assert listed == {id for id, claim in CLAIMS.items() if claim.smoke}


def test_the_gallery_is_shown_only_once_the_ledger_confirms_it():
    assert re.search(r"A lagging copy [^–]* – Lockstep", words(gallery.cheats(ledger_where())))
    with pytest.raises(BuildError):
        gallery.cheats(ledger_where(cheats="failed"))


def test_necessity_claims_no_more_than_was_found():
    needs = [Need(1, "A", None, None, False), Need(2, "B", "dead-end", None, False)]
    shown = words(gallery.necessity(needs))
    assert "A we have no cheat – B – A dead end (but the machine may have" in shown


def test_the_picture_of_e8_shows_the_branch_into_tau():
    assert "(6, 0, 0) in τ" in false_models.lagging_copy().alt


def test_the_limits_page_lists_every_limit():
    defined = {
        ".".join([*path.relative_to(ROOT / "artifact").with_suffix("").parts, name])
        for path in (ROOT / "artifact").rglob("*.py")
        for name in re.findall(r"^(MAX_\w+) =", path.read_text(encoding="utf-8"), re.M)
    }
    listed = set(re.findall(r'"([\w.]+)":', read("docs/reference/limits.md")))
    # These two choose a method, and limit no input.
    assert defined - listed == {"pctl.solver.MAX_DENSE_STATES", "proofs.runs.MAX_PATH"}


def test_a_limit_follows_its_constant(monkeypatch):
    monkeypatch.setattr("artifact.pctl.parser.MAX_PROPERTIES_BYTES", 3 * 2**20)
    assert words(limits({"pctl.parser.MAX_PROPERTIES_BYTES": "A file"})).endswith("A file 3 MiB")


def section(rows, targets=()):
    about = {"date": "2001-02-03", "hardware": "an abacus", "versions": {"Python": "3"}}
    return {"title": "New", "method": "By counting.", "rows": rows, "targets": targets, **about}


def test_any_benchmark_section_is_shown_with_its_method_and_its_misses():
    missed = {"target": "Under 1 s", "measured": "2 s", "met": False}
    results = {"review": section([{"step": "a|b", "time (s)": 1234.5}], [missed])}
    shown = words(benchmarks.sections(results))
    for fact in ("a|b 1,234.5", "Under 1 s 2 s no", "By counting.", "2001-02-03", "an abacus"):
        assert fact in shown
    assert "1,234.5" in benchmarks.review_times(results)
    assert "No times" in benchmarks.review_times({})


def test_losses_to_storm_are_named():
    ratios = dict(zip(("tiny", *benchmarks.LARGE), (9, 0.5, 0.01, 0.5, 0.5), strict=True))
    rows = [{"model": model, "ours / Storm": ratio} for model, ratio in ratios.items()]
    shown = words(benchmarks.beside_storm(section(rows)))
    assert "slower than Storm on 1 of the 5 models : tiny." in shown
    assert f"{benchmarks.LARGE[1]} pulls their mean down: without it the mean is 0.50" in shown
    assert "pulls" not in benchmarks.beside_storm(section(rows[:1]))


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_is_documented_with_its_real_help(name):
    real = CliRunner().invoke(program, [name, "--help"], prog_name="artifact", terminal_width=84)
    assert commands.help_of(name).output == real.output.rstrip("\n")
    assert f"\n## {name}\n" in read("docs/reference/commands.md")


def test_abridged_json_keeps_every_key():
    value = {"a": [1, 2], "b": [{"c": None}, {"c": 1}], "d": {"e": "x" * 500}}
    shown = commands.abridged(value)
    assert json.loads(shown.replace(", …", ""))["b"] == [{"c": None}]
    assert re.findall(r'"(\w)":', shown) == list("abcde") and len(shown) < 200


def test_an_example_file_is_what_the_page_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shown = example_file("a.txt", "\n    one\n      two\n")
    assert (tmp_path / "a.txt").read_text() == "one\n  two\n"
    assert "\none\n  two\n```" in shown


def test_the_api_page_has_exactly_the_public_names():
    assert set(re.findall(r"`(artifact\.\w+)`", artifact.__doc__)) == set(package.PUBLIC_MODULES)
    documented = re.findall(r"^::: \S+\.(\w+)$", package.api(), re.M)
    modules = [artifact, *map(import_module, package.PUBLIC_MODULES)]
    assert sorted(documented) == sorted({name for module in modules for name in module.__all__})


def test_each_part_imports_only_those_above_it():
    order = re.findall(r'^ +"(\w+)": "', read("docs/reference/architecture.md"), re.M)
    assert "pctl" in package.imported_by("reduction") and order[0] == "pctl"
    for position, name in enumerate(order):
        assert not package.imported_by(name) & set(order[position:])


def test_trusted_lines_are_counted():
    lines = len(read("artifact/pctl/certify.py").splitlines())
    assert f"re-check pctl.certify {lines} " in words(package.trusted({"pctl.certify": "re-check"}))


def test_the_readme_agrees_with_its_sources():
    text, ledger = " ".join(README.split()), ledger_where()
    major = errata.of_weight("major")
    python = tomllib.loads(read("pyproject.toml"))["project"]["requires-python"]
    assert f"Python {python.removeprefix('>=')} or later" in text
    assert f"We list {len(ERRATA)} errata" in text
    assert f"of which {len(major)} change the mathematics" in text
    assert sorted(map(int, re.findall(r"\bE(\d+)\b", text))) == major
    assert [n for n in major if not ERRATA[n].touches_theorem] == [6, 8]
    assert f"in the ledger is *{claims.entry(ledger, 'theorem-8')['status']}*" in text
    assert f"on {sum(entry['status'] == 'cited' for entry in ledger)} cited results" in text


def test_the_readme_is_right_about_storm():
    rows = sorted(benchmarks.recorded()["check"]["rows"], key=lambda row: row["states"])
    assert rows[0]["ours / Storm"] > 1 > rows[-1]["ours / Storm"]


def test_the_readme_example_runs(capsys):
    (example,) = re.findall(r"```python\n(.*?)```", README, re.DOTALL)
    exec(example, {})
    assert "HOLDS" in capsys.readouterr().out


def test_the_readme_links_to_every_page_and_to_nothing_missing():
    targets = {ROOT / target for target in re.findall(r"\]\(([^)]+)\)", README)}
    assert all(target.exists() for target in targets)
    assert set((ROOT / "docs").rglob("*.md")) - targets == {ROOT / "docs/index.md"}


def test_the_readme_picture_is_current_and_has_its_own_background():
    stored, fresh = readme_picture.PICTURE.read_text(encoding="utf-8"), readme_picture.drawing()
    assert "background:Canvas" in stored and "background:Canvas" in fresh
    # The paths differ between versions of matplotlib, but what they show must not.
    descriptions = {ElementTree.fromstring(svg).get("aria-label") for svg in (stored, fresh)}
    assert len(descriptions) == 1
