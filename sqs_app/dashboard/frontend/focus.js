// A control that is used may be drawn away. The keyboard's focus then stays near where it was.

/**
 * @param {HTMLElement} root
 * @param {() => void} draw
 */
export function keepingFocus(root, draw) {
  /** @type {HTMLElement[]} */
  const around = [];
  const focused = root.contains(document.activeElement) ? document.activeElement : null;
  for (let at = focused?.parentElement; at && at !== root; at = at.parentElement) around.push(at);
  draw();
  if (!focused || document.activeElement !== document.body) return;

  const nearest = around.find((each) => each.isConnected && each.checkVisibility());
  /** @type {HTMLElement | null | undefined} */
  const tab = nearest?.querySelector('[role="tab"][aria-selected="true"]');
  const heir = tab ?? nearest;
  if (heir && heir.tabIndex < 0) heir.tabIndex = -1;
  heir?.focus({ preventScroll: true });
}

/** Streamlit draws a menu at the end of the page, far from its button. The keyboard follows it. */
export function followIntoMenus() {
  /** @type {HTMLElement | null} */
  let opener = null;
  const watcher = new MutationObserver(() => {
    /** @type {HTMLElement[]} */
    const items = Array.from(document.querySelectorAll('[data-testid="stPopoverBody"] button'));
    // A menu is hidden until it has been placed, and takes no focus until then.
    const first = items.find((each) => each.checkVisibility({ visibilityProperty: true }));
    first?.focus();
    if (first === document.activeElement) watcher.disconnect();
  });
  /** @param {KeyboardEvent} event */
  function onkeydown({ key, target }) {
    watcher.disconnect();
    if (!(target instanceof HTMLElement)) return;
    if (key === "Escape" && target.closest('[data-testid="stPopoverBody"]')) opener?.focus();
    if (["Enter", " "].includes(key) && target.matches('[data-testid="stPopoverButton"]')) {
      opener = target;
      watcher.observe(document.body, { subtree: true, childList: true, attributes: true });
    }
  }
  addEventListener("keydown", onkeydown, { capture: true });
  addEventListener("pointerdown", () => watcher.disconnect(), { capture: true });
}
