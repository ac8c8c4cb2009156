import pytest
from playwright.sync_api import sync_playwright

from tools.browser import system_chromium


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=system_chromium())


@pytest.fixture
def opened(browser, run, tmp_path):
    """Opens the page that a command writes. It must raise no error, and ask for nothing but itself."""
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: faults.append(dialog.message))
    page.on(
        "request", lambda request: request.url.startswith(("file:", "data:", "blob:")) or faults.append(request.url)
    )

    def opened(*command):
        result = run(*command, "--output", tmp_path / "page.html")
        assert result.status == 0, result.err
        page.goto((tmp_path / "page.html").as_uri())
        return page

    yield opened
    page.close()
    assert faults == []
