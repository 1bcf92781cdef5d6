// A few lines beside the pointer, kept within their box.
import { element } from "./dom.js";

export class Tooltip {
  root = element("div", { class: "tl-tooltip", role: "tooltip", hidden: "" });

  /**
   * @param {string[]} lines none hides it
   * @param {number} x from the left of the box
   * @param {number} y from its top
   */
  show(lines, x = 0, y = 0) {
    const { root } = this;
    root.hidden = lines.length === 0;
    root.replaceChildren(...lines.map((line) => element("div", {}, line)));
    root.style.left = "0";
    const room = (root.parentElement?.clientWidth ?? 0) - root.offsetWidth;
    const above = y - root.offsetHeight - 12;
    root.style.left = Math.max(0, Math.min(room, x + 12)) + "px";
    root.style.top = (above < 0 ? y + 18 : above) + "px";
  }
}
