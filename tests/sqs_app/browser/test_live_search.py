import json

from playwright.sync_api import expect

from tests.sqs.builders import planted_text
from tests.sqs_app.browser.driving import (
    analyse,
    apply_options,
    button,
    choose,
    choose_files,
    download,
    expect_finished,
    listed,
    search_box,
)


def test_a_partial_result_streams_in_and_stop_keeps_it(page, held):
    choose_files(page, held[0])
    expect(listed(page).filter(has_text="state of the art")).to_be_visible()
    expect(page.locator(".status.running")).to_contain_text("bits saved")
    expect(page.locator(".curve .js-plotly-plot .js-line")).to_be_attached()
    button(page, "Stop").click()
    expect(page.locator(".stage")).to_contain_text("Stopped early")
    expect(button(page, "Stop")).to_have_count(0)
    choose(page, "harbour master")
    expect(page.locator("mark.current")).to_have_text("harbour master")
    expect(page.locator("mark.current")).to_be_in_viewport()
    assert json.loads(download(page, "Full result").path().read_bytes())["complete"] is False


def test_a_reload_in_mid_search_returns_to_it_and_the_selection_lasts(page, held):
    files, release = held
    choose_files(page, files)
    choose(page, "harbour master")
    page.reload()
    expect(button(page, "Stop")).to_be_visible()
    expect(page.locator("mark.current")).to_have_text("harbour master")
    chart = page.locator(".curve .main-svg").first.element_handle()
    search_box(page).focus()
    release()
    expect_finished(page)
    assert chart.evaluate("chart => chart.isConnected"), "A chart that is mounted again flickers."
    expect(search_box(page)).to_be_focused()
    expect(page.locator(".row[aria-current=true]")).to_contain_text("harbour master")


def test_a_dropped_connection_returns_to_the_analysis(page, held):
    sockets = []
    page.route_web_socket("**/stream", lambda ws: sockets.append((ws, ws.connect_to_server())))
    page.reload()
    files, release = held
    choose_files(page, files)
    choose(page, "harbour master")
    for end in sockets[-1]:
        end.close()
    release()
    expect_finished(page)
    assert len(sockets) > 1
    choose(page, "state of the art")


def test_two_visitors_at_once_see_only_their_own_text(visit, server, held):
    first, second = visit(server), visit(server)
    choose_files(first, held[0])
    expect(listed(first).first).to_be_visible()
    analyse(second, {"other.txt": planted_text({"quarter deck": 40})})
    expect(listed(second)).to_have_text(["quarter deck"])
    expect(button(first, "Stop")).to_be_visible()
    expect(first.locator("body")).not_to_contain_text("quarter deck")
    second.goto(f"{server}/?analysis=guess")
    expect(second.get_by_role("alert")).to_contain_text("no longer here")
    expect(listed(second)).to_have_count(0)


def test_changing_an_option_in_mid_search_starts_afresh(page, held):
    choose_files(page, held[0])
    choose(page, "harbour master")
    button(page, "Options").click()
    hold = held[0]["held.txt"].split()[-4]
    page.get_by_role("textbox", name="Also ignore these words").fill(f"{hold}, Harbour")
    apply_options(page)
    expect_finished(page)
    expect(listed(page)).to_have_text(["state of the art", "neural … network"])
    expect(page.locator("mark.current")).to_have_text("state of the art")
