// Follows JupyterLab's theme, or the system's where there is no JupyterLab.

const system = matchMedia("(prefers-color-scheme: dark)");

export function isDark() {
  const light = document.body.dataset.jpThemeLight;
  return light === undefined ? system.matches : light === "false";
}

/**
 * @param {() => void} changed
 * @param {AbortSignal} signal
 */
export function watchTheme(changed, signal) {
  const observer = new MutationObserver(changed);
  observer.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  signal.addEventListener("abort", () => observer.disconnect());
  system.addEventListener("change", changed, { signal });
}

/**
 * The colours for a canvas, from the style sheet and from Java's palette.
 * @param {Element} within
 * @param {Setup} setup
 */
export function colours(within, setup) {
  const style = getComputedStyle(within);
  /** @param {string} name */
  const named = (name) => style.getPropertyValue("--tl-" + name);
  return {
    routes: isDark() ? setup.dark : setup.light,
    paper: named("paper"),
    ink: named("ink"),
    muted: named("muted"),
    accent: named("accent"),
    halo: named("halo"),
    warn: named("warn"),
    font: style.fontFamily,
  };
}
