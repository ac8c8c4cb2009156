import pytest

from tests.support import SHIPPED_FACILITIES

# A4 inside the report's margins, in CSS pixels.
WIDTH, HEIGHT = 672, 986


@pytest.mark.parametrize(
    "name", ["2026", "2025", "2024", "scenarios/gas-turbine", "examples/forecast", *SHIPPED_FACILITIES[:2]]
)
def test_the_summary_fits_the_first_page(opened, name):
    page = opened("report", name)
    page.set_viewport_size({"width": WIDTH, "height": HEIGHT})
    page.emulate_media(media="print")
    page.wait_for_load_state()
    assert page.locator("#summary img").count() == 1
    assert 500 < page.evaluate("document.querySelector('#summary').getBoundingClientRect().bottom") < HEIGHT


def test_a_phone_gets_charts_at_nearly_their_own_size(opened):
    page = opened("report", "2026")
    page.set_viewport_size({"width": 360, "height": 740})
    page.reload()
    assert min(page.eval_on_selector_all("img", "all => all.map(image => image.width / image.naturalWidth)")) > 0.9
