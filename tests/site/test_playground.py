"""The playground of the built site, in Chromium. Python starts slowly, so a test does a lot."""

import subprocess
import sys
from fractions import Fraction
from urllib.parse import urlencode

import pytest

from artifact.encoding import DEFAULT_CONSTANTS
from artifact.machines import example_text
from tests.site.conftest import PHONE
from tests.site.test_pages import FLAWS

MARKUP = '</textarea><img src=x onerror="console.error(1)"><b id="injected">'
SLOW = "".join(
    f"{n}: <C1=0 ? {n % 60 + 1} : {n % 60 + 1}>: {'inc, inc' if n % 2 else 'dec, dec'}\n"
    for n in range(1, 61)
)
EDITOR = "textarea[name=machine]"


def visit(tab, url, **fields):
    tab.set_default_timeout(120_000)
    tab.goto(f"{url}#{urlencode(fields)}" if fields else url)
    tab.wait_for_selector(".pg-form")
    return tab


def shown(tab):
    tab.wait_for_selector("[name=run]:enabled")
    return tab.locator("[data-output]:visible")


def run(tab):
    tab.click("[name=run]")
    return shown(tab)


def title(output):
    return output.locator(".pg-banner > strong").inner_text()


def test_verify_a_typo_and_breaking_it(open_tab, playground_url):
    tab = open_tab()
    requests = []
    tab.context.on("request", lambda request: requests.append(request.url))
    visit(tab, playground_url)
    assert not any("pyodide" in url or "worker.js" in url for url in requests)

    output = run(tab)
    command = [sys.executable, "-X", "utf8", "-m", "artifact", "verify", "seesaw"]
    report = subprocess.check_output(command, encoding="utf-8")
    assert output.locator(".pg-report").text_content() + "\n" == report
    assert output.locator("td.pg-good").count() == report.count("✓ holds") > 0
    assert tab.inner_text(".pg-live").startswith("Holds.")
    assert any(url.endswith(".whl") for url in requests)

    tab.fill(EDITOR, example_text("seesaw").replace("{4} : {1}>: inc", "{4} : {1}>: inx"))
    assert tab.is_visible(".pg-outdated")
    tab.press(EDITOR, "Control+Enter")
    assert title(shown(tab)) == "Error in line 4"
    assert "inx" in tab.text_content(".pg-wrong")
    tab.click("text=Go to line 4")
    selected = "e => e.value.slice(e.selectionStart, e.selectionEnd)"
    assert tab.eval_on_selector(EDITOR, selected) == tab.text_content(".pg-wrong")

    tab.select_option("[name=source]", "climb")
    assert title(run(tab)) == "Undetermined"
    assert "artifact verify climb" in output.locator(".pg-banner").inner_text()

    tab.check("[value=break]")
    tab.select_option("[name=change]", "e4")
    assert title(run(tab)) == "As printed, the witness is not a model"
    for expected in ("UDec1_2_2_2_eq2", "In state", "= 1/12", "1/144"):
        assert expected in output.locator(".pg-failure").inner_text()

    tab.select_option("[name=change]", "e8")
    tab.select_option("[name=source]", "bounce")
    assert title(run(tab)) == "Nothing to run on this machine"
    tab.click("text=Run on the suggested machine")
    assert title(shown(tab)) == "As printed, the formula accepts a false model"
    assert output.locator("tr:has(td.pg-bad) b").all_inner_texts() == ["Lockstep"]

    tab.select_option("[name=source]", ":own")
    assert "inx" in tab.input_value(EDITOR)


def test_a_long_run_stops_and_a_shared_address_with_markup_runs(open_tab, playground_url):
    tab = visit(open_tab(), playground_url, machine=SLOW)
    tab.click("[name=run]")
    tab.wait_for_selector(".pg-status:has-text('Building the')")
    with tab.workers[-1].expect_event("close"):
        tab.click("[name=stop]")
    assert shown(tab).count() == 0
    assert tab.inner_text(".pg-status").startswith("Stopped, with no verdict")

    machine = f"# {MARKUP}\n{example_text('bounce')}"
    tab.fill(EDITOR, machine)
    tab.select_option("[name=formula]", "until-free")
    tab.click("[name=share]")
    address = tab.url
    tab.select_option("[name=source]", "guess")
    tab.goto("about:blank")
    visit(tab, address)
    assert tab.input_value(EDITOR) == machine
    assert tab.is_disabled("[name=stop]") and shown(tab).count() == 0
    assert title(run(tab)) == "Holds"
    assert "F and G only" in shown(tab).inner_text()
    with tab.expect_download() as saving:
        tab.click("text=Save machine.cm")
    assert saving.value.path().read_text(encoding="utf-8") == machine

    tab.fill(EDITOR, MARKUP)
    assert "found '<'" in run(tab).inner_text()
    assert tab.locator("#injected, .playground img").count() == 0


def test_walking_the_infinite_witness_on_a_phone(open_tab, playground_url):
    tab = open_tab(viewport=PHONE, has_touch=True, color_scheme="dark")
    visit(tab, playground_url, do="walk", example="climb")
    assert title(run(tab)) == "The initial state"
    tab.tap("[data-key=spine]")
    assert title(shown(tab)) == "After 1 step"
    tab.focus("[data-key=far]")
    for _ in range(5):
        tab.keyboard.press("Enter")
        output = shown(tab)
    copy = output.locator(".pg-copy").first
    gamma = tuple(map(Fraction, copy.locator(".pg-digits").all_text_contents()))
    assert gamma == DEFAULT_CONSTANTS.point(51)
    assert copy.locator(".pg-here text").text_content() == "51"
    output.locator("summary").first.tap()
    assert tab.evaluate(FLAWS) == []

    address = tab.url
    output.locator(".pg-successor").nth(1).tap()
    assert "off the spine" in shown(tab).inner_text()
    tab.tap("[data-key=back]")
    assert title(shown(tab)) == "After 51 steps"
    tab.tap("[data-key=start]")
    assert title(shown(tab)) == "The initial state"
    tab.goto(address)
    tab.wait_for_selector(".pg-outdated")
    assert title(run(tab)) == "After 51 steps"


def test_a_failed_download_is_reported(open_tab, playground_url):
    tab = visit(open_tab(), playground_url)
    tab.context.route("**/*.wasm", lambda route: route.fulfill(status=503))
    assert title(run(tab)) == "The run broke off, with no verdict"
    assert "pyodide.asm.wasm: HTTP status 503" in shown(tab).inner_text()
    tab.problems[:] = [problem for problem in tab.problems if "503" not in problem]


@pytest.mark.parametrize(
    ("fields", "notice"),
    [
        ({"machine": "#" * 6000}, "was not read"),
        (dict.fromkeys(["do", "example", "change", "path"], MARKUP), "unknown action"),
    ],
)
def test_a_bad_address_leaves_the_default(open_tab, site_url, fields, notice):
    tab = visit(open_tab(), site_url + "playground/", **fields)
    assert notice in tab.inner_text(".pg-address")
    assert tab.input_value(EDITOR) == example_text("seesaw")
    assert tab.locator("#injected, .playground img").count() == 0


def test_the_pages_own_links_fill_in_the_form(open_tab, site_url):
    tab = visit(open_tab(), site_url + "playground/")
    machines = set()
    for link in tab.locator(".pg-tries a").all():
        before = tab.input_value(EDITOR)
        link.click()
        tab.wait_for_function(f"old => document.querySelector('{EDITOR}').value != old", arg=before)
        assert tab.is_hidden(".pg-address")
        machines.add(tab.input_value(EDITOR))
    assert example_text("climb") in machines


def test_without_the_runtime_the_page_says_how_to_get_it(open_tab, site_url):
    tab = open_tab()
    tab.route("**/runtime/manifest.json", lambda route: route.fulfill(body="null"))
    visit(tab, site_url + "playground/")
    assert "make runtime site" in tab.locator(".pg-missing:visible").inner_text()
    assert tab.is_disabled("[name=run]")


@pytest.mark.parametrize("page", ["playground", "proof/geometry"])
def test_from_a_file_the_page_says_how_to_serve_it(open_tab, built_site, page):
    tab = open_tab()
    tab.goto((built_site / page / "index.html").as_uri(), wait_until="networkidle")
    assert "http.server" in tab.inner_text(".pg-notice")
