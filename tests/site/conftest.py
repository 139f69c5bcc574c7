"""The built site, a loopback server for it, and a browser that notes whatever goes wrong."""

import json
import os
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent.parent
SUB_PATH = "/some/sub-path"
PHONE = {"width": 360, "height": 740}
DESKTOP = {"width": 1366, "height": 900}


@pytest.fixture(scope="session")
def docs_extra():
    if find_spec("mkdocs") is None:
        pytest.skip("the site's tests need the docs extra")


@pytest.fixture(scope="session")
def built_site(docs_extra, tmp_path_factory):
    """The folder of a strict, full build, or the one that BUILT_SITE names."""
    if given := os.environ.get("BUILT_SITE"):
        assert Path(given, "index.html").is_file(), f"BUILT_SITE={given} is not a built site"
        return Path(given).resolve()
    folder = tmp_path_factory.mktemp("site")
    done = subprocess.run(
        [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", folder],
        cwd=ROOT,
        env={name: value for name, value in os.environ.items() if not name.startswith("SITE_")},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return folder


class Handler(SimpleHTTPRequestHandler):
    """Serves the site under the server's prefix, and nothing outside it."""

    def send_head(self):
        if not self.path.startswith(self.server.prefix + "/"):
            return self.send_error(404)
        return super().send_head()

    def translate_path(self, path):
        return super().translate_path(path.removeprefix(self.server.prefix))

    def log_message(self, *arguments):
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, request, client_address):
        # A browser drops its downloads when it leaves a page.
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


def serve(folder, prefix):
    with Server(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        server.prefix = prefix
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{prefix}/"
        server.shutdown()


@pytest.fixture(scope="session")
def root_url(built_site):
    """The site at the root of a server."""
    yield from serve(built_site, "")


@pytest.fixture(scope="session")
def site_url(built_site):
    """The site under a sub-path, as on GitHub Pages. It ends in a slash."""
    yield from serve(built_site, SUB_PATH)


def give_up(reason):
    (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def playground_url(built_site, site_url):
    """The playground of a site that was built with Pyodide."""
    if json.loads((built_site / "assets/playground/runtime/manifest.json").read_bytes()) is None:
        give_up("the playground's tests need Pyodide: run `make runtime`, which needs npm")
    return site_url + "playground/"


@pytest.fixture(scope="package")
def browser():
    names = [os.environ.get("CHROMIUM")] if os.environ.get("CHROMIUM") else []
    names = names or ["chromium", "chromium-browser", "google-chrome"]
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None or find_spec("playwright") is None:
        give_up("the browser tests need the dev extra, and Chromium on the PATH or in $CHROMIUM")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        # Requests for any other host are noted by `open_tab`, and never leave the browser.
        offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        yield playwright.chromium.launch(executable_path=program, args=[offline, "--disable-quic"])


@pytest.fixture
def open_tab(browser):
    """`open_tab(**options of a Playwright context)` gives a page.

    Outside requests, missing files and console errors collect in `page.problems`. The test fails
    if any are left at its end.
    """
    tabs = []

    def open_one(**options):
        context = browser.new_context(**{"viewport": DESKTOP, **options})
        tab = context.new_page()
        tab.problems = []

        def note(condition, problem):
            if condition:
                tab.problems.append(f"{tab.url}: {problem}")

        local = ("http://127.0.0.1:", "data:", "blob:", "file:")
        context.on("request", lambda r: note(not r.url.startswith(local), f"asks for {r.url}"))
        context.on("response", lambda r: note(r.status >= 400, f"{r.status} for {r.url}"))
        tab.on("console", lambda message: note(message.type == "error", message.text))
        tab.on("pageerror", lambda error: note(True, error))
        tabs.append(tab)
        return tab

    yield open_one
    for tab in tabs:
        tab.context.close()
    assert [problem for tab in tabs for problem in tab.problems] == []
