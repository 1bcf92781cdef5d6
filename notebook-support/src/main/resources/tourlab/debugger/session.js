// This page's state for one engine. All the engine's panels share the frame, the playing and the
// breakpoints.

/** The milliseconds without an answer after which a panel says that it is waiting. */
const WAIT_NOTICE_DELAY = 800;

/** The prefix that turns a line's id into the id of its breakpoint. */
const LINE_PREFIX = "line:";

/** @typedef {{wanted: RequestedPart[], show: () => void}} Viewer */

export class Session {
  /** The current frame, which is complete once `serial` is not 0. */
  frame = /** @type {Frame} */ ({});
  playing = false;
  speed = 1;
  /** The name of the condition that is chosen in the list "break on". */
  chosen = "";
  /** The ids of the lines that have a breakpoint. */
  lines = /** @type {Set<string>} */ (new Set());
  /** The reason why the controls do not work, or an empty string if they do. */
  problem = "";
  serial = 0;
  viewers = /** @type {Set<Viewer>} */ (new Set());

  #id;
  #post;
  #cellRunning;
  #queue = /** @type {Command[]} */ ([]);
  /** The id of the request that has no answer yet, or an empty string. */
  #pending = "";
  #sentAt = 0;
  #fullSpeed = false;
  #nextFrame = 0;
  #waitTimer = 0;
  #waiting = false;
  /** Whether Stop cancelled the last clicks before they were sent. */
  #cancelled = false;

  /**
   * @param {string} id
   * @param {(request: PanelRequest) => void} post
   * @param {() => boolean} cellRunning tells whether a cell is running. Clicks wait in the page
   *   meanwhile, because Stop could not overtake them in the kernel's queue.
   */
  constructor(id, post, cellRunning = () => false) {
    this.#id = id;
    this.#post = post;
    this.#cellRunning = cellRunning;
  }

  get breaks() {
    return [
      ...[...this.lines].map((id) => LINE_PREFIX + id),
      ...(this.chosen ? [this.chosen] : []),
    ];
  }

  /** Sends the breakpoints to the kernel, which keeps them in case the page is reloaded. */
  breaksChanged() {
    if (!this.problem) this.#send([{ do: "setBreaks" }]);
    this.refresh();
  }

  /** The message that a panel shows, if any, and whether there is something to stop. */
  get notice() {
    const { stall, notice } = this.frame;
    if (this.problem) return undefined;
    if (stall) return { text: stall, error: true, stoppable: this.busy };
    if (this.#waiting) {
      const text = this.#pending ? "Waiting for the kernel…" : "Waiting for a cell to finish…";
      return { text, error: false, stoppable: true };
    }
    if (this.#cancelled) return { text: "Stopped.", error: false, stoppable: false };
    return notice ? { ...notice, stoppable: false } : undefined;
  }

  /** Whether some clicks have not been answered yet. */
  get busy() {
    return this.#pending !== "" || this.#queue.length > 0;
  }

  /** Asks for the whole frame, and drops all earlier requests. */
  open() {
    this.#pending = this.problem = "";
    this.#queue = [{ do: "open" }];
    this.refresh();
  }

  close() {
    this.fail("The panel is closed.");
    this.#send([{ do: "close" }]);
  }

  /** @param {string} problem */
  fail(problem) {
    this.problem = problem;
    this.pause();
  }

  /**
   * Queues the command of a click, and pauses the playing. A jump replaces the clicks that have not
   * been sent yet.
   * @param {Command} command
   */
  command(command) {
    if (this.problem) return;
    this.#cancelled = false;
    if (command.do === "goTo") this.#queue = this.#queue.filter((other) => other.do === "open");
    this.#queue.push(command);
    this.pause();
    this.refresh();
  }

  /** @param {boolean} fullSpeed whether to play at full speed, whatever speed is set */
  play(fullSpeed) {
    if (this.problem) return;
    this.pause();
    this.#cancelled = false;
    this.playing = true;
    this.#fullSpeed = fullSpeed;
    this.#playFrame(false);
  }

  pause() {
    this.playing = false;
    clearTimeout(this.#nextFrame);
    this.#queue = this.#queue.filter((command) => command.do !== "play");
    this.#show();
  }

  /** Cancels the queued clicks, and interrupts what the kernel is doing for this session. */
  stop() {
    this.#queue = this.#queue.filter((command) => command.do === "open");
    this.#cancelled = !this.#pending;
    this.pause();
    if (this.#pending) this.#send([{ do: "stop" }]);
  }

  get #speedIndex() {
    return this.#fullSpeed ? this.frame.setup.speeds.length - 1 : this.speed;
  }

  /** The milliseconds for which the current frame will stay. */
  get period() {
    return this.playing ? this.frame.setup.speeds[this.#speedIndex].period : Infinity;
  }

  /** @param {boolean} continued */
  #playFrame(continued) {
    this.#queue.push({ do: "play", speed: this.#speedIndex, continued });
    this.refresh();
  }

  get #tabs() {
    return [...this.viewers].flatMap((viewer) => viewer.wanted);
  }

  /**
   * Sends the queued commands, or asks for a missing part. At most one request is under way at a
   * time.
   */
  refresh() {
    const wanted = this.#queue.length > 0 || this.#tabs.some((tab) => !this.frame[tab]);
    if (wanted && !this.#pending && !this.problem && !this.#cellRunning()) {
      this.#pending = Math.random().toString(36);
      this.#sentAt = performance.now();
      this.#send(this.#queue.splice(0));
    }
    this.#show();
  }

  /** @param {Command[]} commands */
  #send(commands) {
    const { breaks } = this;
    this.#post({ session: this.#id, id: this.#pending, commands, tabs: this.#tabs, breaks });
  }

  /** @param {Update} update */
  receive(update) {
    const answered = update.requestId !== "" && update.requestId === this.#pending;
    if (answered) {
      this.#pending = "";
      this.#stopWaiting();
    }
    if (update.whole || (this.serial > 0 && update.serial === this.serial + 1)) {
      const offered = this.frame.breaks?.chosen;
      this.frame = { ...(update.whole ? /** @type {Frame} */ ({}) : this.frame), ...update.parts };
      if (this.serial === 0) this.#adoptBreaks(update.breaks);
      else if (this.frame.breaks.chosen !== offered) this.chosen = this.frame.breaks.chosen;
      this.serial = update.serial;
    } else if (this.serial > 0 && !this.#queue.some((command) => command.do === "open")) {
      this.#queue.unshift({ do: "open" });
    }
    if (update.halt) this.pause();
    if (answered && this.playing && this.#queue.length === 0) {
      clearTimeout(this.#nextFrame);
      const delay = this.period - (performance.now() - this.#sentAt);
      this.#nextFrame = setTimeout(() => this.#playFrame(true), delay);
    }
    this.refresh();
  }

  /** @param {string[]} ids */
  #adoptBreaks(ids) {
    for (const id of ids) {
      if (this.frame.breaks.names.includes(id)) this.chosen = id;
      else this.lines.add(id.slice(LINE_PREFIX.length));
    }
  }

  #stopWaiting() {
    clearTimeout(this.#waitTimer);
    this.#waitTimer = 0;
    this.#waiting = false;
  }

  #show() {
    if (this.problem || !this.busy) {
      this.#stopWaiting();
    } else {
      this.#waitTimer ||= setTimeout(() => {
        this.#waiting = true;
        this.#show();
      }, WAIT_NOTICE_DELAY);
    }
    for (const viewer of this.viewers) viewer.show();
  }
}
