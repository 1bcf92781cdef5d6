// Makes elements. Strings become text nodes, so a user's name is never read as markup.

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {Node[]} children
 */
export function shape(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} T
 * @param {T} made
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
function filled(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {string} text
 * @param {() => void} action
 * @param {Record<string, string>} attributes
 */
export function button(text, action, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, text);
  made.addEventListener("click", action);
  return made;
}

/**
 * Paints a canvas whenever its size changes, and returns a function that paints it now. A hidden
 * canvas is painted when it shows again: JupyterLab hides the whole page while it changes the theme.
 * @param {HTMLCanvasElement} canvas
 * @param {(pen: CanvasRenderingContext2D) => void} paint
 */
export function painter(canvas, paint) {
  const paintIfShown = () => canvas.clientWidth > 0 && paint(freshPen(canvas));
  const resizes = new ResizeObserver(paintIfShown);
  resizes.observe(canvas);
  return () => {
    if (canvas.clientWidth === 0) {
      // Observed anew, it is reported even if it comes back within a frame, at its old size.
      resizes.unobserve(canvas);
      resizes.observe(canvas);
    }
    paintIfShown();
  };
}

/**
 * Clears a canvas and sizes it for the screen. The pen draws in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 */
function freshPen(canvas) {
  const density = window.devicePixelRatio;
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
    Math.round(side * density),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.resetTransform();
  pen.clearRect(0, 0, width, height);
  pen.scale(density, density);
  return pen;
}
