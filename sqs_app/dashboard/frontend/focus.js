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
