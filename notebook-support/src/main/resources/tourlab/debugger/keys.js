// The keyboard, while the focus is in a panel.

/** The keys that a control needs for itself, by a selector for it. */
const CONTROL_KEYS = Object.entries({
  input: ["ArrowLeft", "ArrowRight"],
  select: ["ArrowLeft", "ArrowRight", " "],
  button: [" "],
});

/**
 * The key's name, with a capital as its small letter. It is empty for a shortcut such as Ctrl+S.
 * @param {KeyboardEvent} event
 */
export function keyOf(event) {
  // Many layouts need AltGr or Option for a bracket.
  const composed =
    event.getModifierState("AltGraph") || (event.altKey && /^[[\]]$/.test(event.key));
  if (event.metaKey || (!composed && (event.ctrlKey || event.altKey))) return "";
  return event.key.length === 1 ? event.key.toLowerCase() : event.key;
}

/**
 * Lets keys press buttons, and keeps all plain keys from JupyterLab, where X cuts the cell. Only
 * Shift+Enter, which runs the cell, gets through. Escape hands the focus back to the cell.
 * @param {HTMLElement} root
 * @param {Record<string, HTMLButtonElement | undefined>} buttons by their keys
 */
export function bindKeys(root, buttons) {
  /**
   * A control has the focus after a click, but only one that was reached by Tab is meant by a key.
   * @type {Element | null}
   */
  let clicked = null;
  root.addEventListener("pointerdown", ({ target }) => {
    const control = /** @type {Element} */ (target).closest("input, select, button, label");
    clicked = control instanceof HTMLLabelElement ? control.control : control;
  });
  root.addEventListener("keydown", (event) => {
    const key = keyOf(event);
    if (key === "Tab") clicked = null;
    if (key === "" || (key === "Enter" && event.shiftKey)) return;
    event.stopPropagation();
    if (key === "Escape")
      /** @type {HTMLElement | null} */ (root.closest(".jp-Cell"))?.focus({ preventScroll: true });

    const target = /** @type {Element} */ (event.target);
    const native =
      target !== clicked &&
      CONTROL_KEYS.some(([selector, keys]) => target.matches(selector) && keys.includes(key));
    const button = native || event.defaultPrevented ? undefined : buttons[key];
    if (button) {
      button.click();
      event.preventDefault();
    }
  });
}
