// Fits a recording into the page whose inline frame holds it.

/** Gives the frame the height of its content, and the content the theme of the page around it. */
export function fitIntoHostPage() {
  const frame = /** @type {HTMLIFrameElement | null} */ (window.frameElement);
  if (!frame) return;
  const host = frame.ownerDocument.documentElement;
  const followTheme = () => {
    const dark = host.dataset.theme === "dark";
    document.body.dataset.jpThemeLight = String(!dark);
    document.documentElement.style.colorScheme = dark ? "dark" : "light";
  };
  followTheme();
  new MutationObserver(followTheme).observe(host, { attributeFilter: ["data-theme"] });
  document.body.style.margin = "0";
  document.body.style.overflow = "hidden";
  new ResizeObserver(() => {
    // A hidden slide has no height.
    if (document.body.offsetHeight) frame.style.height = document.body.offsetHeight + 2 + "px";
  }).observe(document.body);
}
