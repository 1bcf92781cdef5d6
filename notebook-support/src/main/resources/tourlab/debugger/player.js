// Answers a panel's requests as a kernel would, by finding the right frame of a recording.

const END = "This is the end of the recording.";
const BREAKPOINT = "Stopped at a breakpoint.";

export class RecordingPlayer {
  #recording;
  #index = 0;
  #serial = 0;

  /** @param {Recording} recording */
  constructor(recording) {
    this.#recording = recording;
  }

  /**
   * @param {PanelRequest} request
   * @returns {Update}
   */
  answer(request) {
    let text = "";
    for (const command of request.commands) text = this.#execute(command, request.breaks);
    const frame = this.#frame(this.#index);
    return {
      session: request.session,
      requestId: request.id,
      serial: ++this.#serial,
      whole: true,
      halt: text !== "",
      breaks: request.breaks,
      parts: {
        ...this.#earlierParts(request.tabs),
        ...frame,
        position: { ...frame.position, atStart: this.#index === 0 },
        notice: text ? { text, error: false } : null,
      },
    };
  }

  /**
   * Returns the latest version of each named part. A call's solution and a full page of calls are
   * stored only in the frames that made them.
   * @param {RequestedPart[]} names
   */
  #earlierParts(names) {
    const { pool, frames } = this.#recording;
    const entries = names.map((name) => {
      let index = this.#index;
      while (index > 0 && !(name in frames[index].parts)) index--;
      return [name, pool[frames[index].parts[name]]];
    });
    return /** @type {Partial<Frame>} */ (Object.fromEntries(entries));
  }

  /** @param {number} index */
  #frame(index) {
    const { pool, frames, timeline } = this.#recording;
    const parts = Object.entries(frames[index].parts).map(([name, part]) => [name, pool[part]]);
    return /** @type {Frame} */ ({ ...Object.fromEntries(parts), timeline });
  }

  /**
   * Goes to the nearest frame in the given direction that passes the test, or else as far as it
   * can. Returns whether a frame passed.
   * @param {1 | -1} direction
   * @param {(recorded: RecordedFrame) => boolean} test
   */
  #seek(direction, test) {
    const { frames } = this.#recording;
    while (frames[this.#index + direction]) {
      this.#index += direction;
      if (test(frames[this.#index])) return true;
    }
    return false;
  }

  /**
   * Executes a command, and returns its notice or an empty string.
   * @param {Command} command
   * @param {string[]} breaks
   */
  #execute(command, breaks) {
    /** @param {RecordedFrame} recorded */
    const stops = (recorded) => recorded.breaks.some((id) => breaks.includes(id));
    switch (command.do) {
      case "step":
        return this.#seek(1, (recorded) => recorded.ends.includes(command.unit)) ? "" : END;
      case "back":
        this.#seek(-1, (recorded) => recorded.ends.includes("MOVE"));
        return "";
      case "play": {
        const { unit } = this.#frame(0).setup.speeds[command.speed];
        if (!this.#seek(1, (recorded) => stops(recorded) || recorded.ends.includes(unit)))
          return END;
        return stops(this.#recording.frames[this.#index]) ? BREAKPOINT : "";
      }
      case "runBack":
        return this.#seek(-1, stops) ? BREAKPOINT : "This is the start of the recording.";
      case "goTo":
        this.#index = 0;
        for (let left = command.generation - this.#recording.timeline.start; left > 0; left--) {
          this.#seek(1, (recorded) => recorded.ends.includes("GENERATION"));
        }
        return "";
      case "trace":
        return this.#trace(command.part, command.from, command.to);
      default:
        return "";
    }
  }

  /**
   * Follows a solution back from move to move, up to the move that added the edge. Returns the
   * notice.
   * @param {SolutionPart} part
   * @param {number} from
   * @param {number} to
   */
  #trace(part, from, to) {
    const { frames } = this.#recording;
    const { nodes, directed } = this.#frame(0).setup;
    const edge = `The edge ${nodes[from].name} ${directed ? "→" : "–"} ${nodes[to].name}`;
    /** @param {Edge} other */
    const same = ([a, b]) => (a === from && b === to) || (!directed && a === to && b === from);
    for (let index = frames[this.#index].createdBy[part]; index >= 0;) {
      const { before, originText } = frames[index];
      if (before === null || this.#frame(index).scene.marks.added.some(same)) {
        this.#index = index;
        return `${edge} ${originText}.`;
      }
      index = before;
    }
    return `${edge} is older than this recording.`;
  }
}
