"""On a slow machine the page is behind the server, and its messages arrive in bunches."""

from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg

from tests.sqs.builders import planted_text
from tests.sqs_app.browser.driving import (
    PATIENCE_MS,
    analyse,
    button,
    choose,
    choose_files,
    expect_finished,
    listed,
    open_tab,
)


class Connection:
    """Can keep back what the page sends: its `polls`, and the user's `actions`."""

    def __init__(self, page):
        self.page, self.is_held, self.polls, self.actions = page, False, [], []
        page.route_web_socket("**/stream", self._connect)
        page.reload()

    def _connect(self, socket):
        self.server = socket.connect_to_server()
        socket.on_message(self._receive)

    def _receive(self, message):
        if not self.is_held:
            self.server.send(message)
        elif BackMsg.FromString(message).rerun_script.is_auto_rerun:
            self.polls.append(message)
        else:
            self.actions.append(message)

    def wait_for(self, actions):
        for _ in range(PATIENCE_MS // 100):
            if self.polls and len(self.actions) >= actions:
                return
            self.page.wait_for_timeout(100)  # Messages are taken only while Playwright is called.
        raise AssertionError(f"The page sent {len(self.actions)} actions.")

    def deliver(self, *messages):
        for message in messages:
            self.server.send(message)
        self.is_held = False


def end_the_search_unseen(connection, release, visit):
    connection.is_held = True
    release()
    witness = visit(connection.page.url)
    expect_finished(witness)
    witness.close()


def test_a_remedy_that_is_clicked_as_the_search_ends_is_applied(page, held, visit):
    connection, (files, release) = Connection(page), held
    choose_files(page, {"held.csv": f'text,year\n"{files["held.txt"]}",1851\n'})
    choose(page, "harbour master")
    end_the_search_unseen(connection, release, visit)
    page.locator("[data-kind=table]").get_by_role("button", name="Change").first.click()
    connection.wait_for(actions=1)
    connection.deliver(*connection.actions)
    expect(page.get_by_role("combobox", name="Text column")).to_be_visible()


def test_options_that_are_applied_as_the_search_ends_are_applied(page, held, visit):
    connection, (files, release) = Connection(page), held
    choose_files(page, files)
    choose(page, "harbour master")
    button(page, "Options").click()
    box = page.get_by_role("textbox", name="Also ignore these words")
    box.wait_for()
    end_the_search_unseen(connection, release, visit)
    box.fill("harbour")
    box.blur()
    connection.wait_for(actions=1)
    button(page, "Apply and search again").click()
    connection.wait_for(actions=2)
    typed, applied = connection.actions
    # The server is busy with the first, so it takes the other two in one run.
    connection.deliver(typed, connection.polls[0], applied)
    expect(listed(page)).to_have_text(["state of the art", "neural … network"])


def test_apply_stays_under_the_pointer_while_the_options_change(page):
    analyse(page, {"book.txt": planted_text()})
    button(page, "Options").click()
    open_tab(page, "Search")
    page.get_by_text("SQS-Candidates, from my list").click()
    page.get_by_role("textbox", name="Candidate phrases").fill("harbour master")
    hint = page.get_by_text("With no phrase listed")
    expect(hint).to_be_visible()
    button(page, "Apply and search again").hover()
    page.mouse.down()
    expect(hint).to_have_count(0)
    page.mouse.up()
    expect(listed(page)).to_have_text(["harbour master"])
