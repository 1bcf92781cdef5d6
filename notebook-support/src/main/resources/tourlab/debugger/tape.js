// Answers a panel's requests as a kernel would, by finding the right frame of a recording.

const END = "This is the end of the recording.";
const BREAKPOINT = "Stopped at a breakpoint.";

export class Tape {
  #recorded;
  #at = 0;
  #serial = 0;

  /** @param {Recorded} recorded */
  constructor(recorded) {
    this.#recorded = recorded;
  }

  /**
   * @param {PanelRequest} request
   * @returns {Update}
   */
  answer(request) {
    let text = "";
    for (const command of request.commands) text = this.#carryOut(command, request.breaks);
    const frame = this.#frame(this.#at);
    return {
      session: request.session,
      answers: request.id,
      serial: ++this.#serial,
      whole: true,
      halt: text !== "",
      breaks: request.breaks,
      parts: {
        ...frame,
        place: { ...frame.place, atStart: this.#at === 0 },
        notice: text ? { text, error: false } : null,
      },
    };
  }

  /** @param {number} index */
  #frame(index) {
    const { pool, shots, timeline } = this.#recorded;
    const parts = Object.entries(shots[index].parts).map(([name, part]) => [name, pool[part]]);
    return /** @type {Frame} */ ({ ...Object.fromEntries(parts), timeline });
  }

  /**
   * Goes to the nearest frame in that direction that passes a test, or else as far as it can.
   * @param {1 | -1} direction
   * @param {(shot: Shot) => boolean} test
   */
  #seek(direction, test) {
    const { shots } = this.#recorded;
    while (shots[this.#at + direction]) {
      this.#at += direction;
      if (test(shots[this.#at])) return true;
    }
    return false;
  }

  /**
   * Returns the notice, if there is one.
   * @param {Command} command
   * @param {string[]} breaks
   */
  #carryOut(command, breaks) {
    /** @param {Shot} shot */
    const stops = (shot) => shot.breaks.some((id) => breaks.includes(id));
    switch (command.do) {
      case "step":
        return this.#seek(1, (shot) => shot.ends.includes(command.unit)) ? "" : END;
      case "back":
        this.#seek(-1, (shot) => shot.ends.includes("MOVE"));
        return "";
      case "play": {
        const { unit } = this.#frame(0).setup.speeds[command.speed];
        if (!this.#seek(1, (shot) => stops(shot) || shot.ends.includes(unit))) return END;
        return stops(this.#recorded.shots[this.#at]) ? BREAKPOINT : "";
      }
      case "runBack":
        return this.#seek(-1, stops) ? BREAKPOINT : "This is the start of the recording.";
      case "goTo":
        this.#at = 0;
        for (let left = command.generation - this.#recorded.timeline.start; left > 0; left--) {
          this.#seek(1, (shot) => shot.ends.includes("GENERATION"));
        }
        return "";
      case "trace":
        return this.#trace(command.part, command.from, command.to);
      default:
        return "";
    }
  }

  /**
   * Follows a solution back from move to move, to the one that added the edge.
   * @param {Subject} part
   * @param {number} from
   * @param {number} to
   */
  #trace(part, from, to) {
    const { shots } = this.#recorded;
    const { nodes, directed } = this.#frame(0).setup;
    const edge = `The edge ${nodes[from].name} ${directed ? "→" : "–"} ${nodes[to].name}`;
    /** @param {Edge} other */
    const same = ([a, b]) => (a === from && b === to) || (!directed && a === to && b === from);
    for (let index = shots[this.#at].makers[part]; index >= 0;) {
      const { before, made } = shots[index];
      if (before === null || this.#frame(index).scene.marks.added.some(same)) {
        this.#at = index;
        return `${edge} ${made}.`;
      }
      index = before;
    }
    return `${edge} is older than this recording.`;
  }
}
