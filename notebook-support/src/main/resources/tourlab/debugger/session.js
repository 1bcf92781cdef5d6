// One engine as this page sees it. All its panels share the frame, the playing and the breakpoints.

/** Milliseconds without an answer before a panel says that it is waiting. */
const PATIENCE = 800;

/** What a line's id has in front of it, as the id of a breakpoint. */
const LINE = "line:";

/** @typedef {{tab: Tab | null, show: () => void}} Viewer */

export class Session {
  /** It is complete once `serial` is not 0. */
  frame = /** @type {Frame} */ ({});
  playing = false;
  speed = 1;
  /** The name that is chosen in "break on". */
  chosen = "";
  /** The ids of the lines that have a breakpoint. */
  lines = /** @type {Set<string>} */ (new Set());
  /** Why the controls do not work, if they do not. */
  trouble = "";
  serial = 0;
  viewers = /** @type {Set<Viewer>} */ (new Set());

  #id;
  #post;
  #cellRunning;
  #queue = /** @type {Command[]} */ ([]);
  /** The id of the request that has no answer yet. */
  #pending = "";
  #sentAt = 0;
  #hurried = false;
  #nextFrame = 0;
  #patience = 0;
  #waiting = false;
  /** Whether Stop took back the last clicks before they were sent. */
  #cancelled = false;

  /**
   * @param {string} id
   * @param {(request: PanelRequest) => void} post
   * @param {() => boolean} cellRunning Clicks stay in the page meanwhile, as Stop could not
   *   overtake them in the kernel's queue.
   */
  constructor(id, post, cellRunning = () => false) {
    this.#id = id;
    this.#post = post;
    this.#cellRunning = cellRunning;
  }

  get breaks() {
    return [...[...this.lines].map((id) => LINE + id), ...(this.chosen ? [this.chosen] : [])];
  }

  /** Tells the kernel, which keeps the breakpoints for a page that is loaded again. */
  breaksChanged() {
    if (!this.trouble) this.#send([{ do: "setBreaks" }]);
    this.refresh();
  }

  /** What a panel has to tell, if anything, and whether there is something to stop. */
  get notice() {
    const { stall, notice } = this.frame;
    if (this.trouble) return undefined;
    if (stall) return { text: stall, error: true, stoppable: this.behind };
    if (this.#waiting) {
      const text = this.#pending ? "Waiting for the kernel…" : "Waiting for a cell to finish…";
      return { text, error: false, stoppable: true };
    }
    if (this.#cancelled) return { text: "Stopped.", error: false, stoppable: false };
    return notice ? { ...notice, stoppable: false } : undefined;
  }

  /** Whether the frame is behind the clicks. */
  get behind() {
    return this.#pending !== "" || this.#queue.length > 0;
  }

  /** Asks for the whole frame, whatever was asked before. */
  open() {
    this.#pending = this.trouble = "";
    this.#queue = [{ do: "open" }];
    this.refresh();
  }

  close() {
    this.fail("The panel is closed.");
    this.#send([{ do: "close" }]);
  }

  /** @param {string} trouble */
  fail(trouble) {
    this.trouble = trouble;
    this.pause();
  }

  /**
   * A click. It ends the playing, and a jump takes the place of one that has not been sent.
   * @param {Command} command
   */
  command(command) {
    if (this.trouble) return;
    this.#cancelled = false;
    if (command.do === "goTo") this.#queue = this.#queue.filter((other) => other.do === "open");
    this.#queue.push(command);
    this.pause();
    this.refresh();
  }

  /** @param {boolean} hurried whether to go at full speed, whatever speed is set */
  play(hurried) {
    if (this.trouble) return;
    this.pause();
    this.#cancelled = false;
    this.playing = true;
    this.#hurried = hurried;
    this.#playFrame(false);
  }

  pause() {
    this.playing = false;
    clearTimeout(this.#nextFrame);
    this.#queue = this.#queue.filter((command) => command.do !== "play");
    this.#show();
  }

  /** Takes back the clicks that wait, and interrupts what the kernel is doing for this session. */
  stop() {
    this.#queue = this.#queue.filter((command) => command.do === "open");
    this.#cancelled = !this.#pending;
    this.pause();
    if (this.#pending) this.#send([{ do: "stop" }]);
  }

  get #speedIndex() {
    return this.#hurried ? this.frame.setup.speeds.length - 1 : this.speed;
  }

  /** The milliseconds for which the frame will stay. */
  get period() {
    return this.playing ? this.frame.setup.speeds[this.#speedIndex].period : Infinity;
  }

  /** @param {boolean} again */
  #playFrame(again) {
    this.#queue.push({ do: "play", speed: this.#speedIndex, again });
    this.refresh();
  }

  get #tabs() {
    return [...this.viewers].flatMap((viewer) => viewer.tab ?? []);
  }

  /** Sends what is queued, or asks for a tab that is missing. One request is under way at most. */
  refresh() {
    const wanted = this.#queue.length > 0 || this.#tabs.some((tab) => !this.frame[tab]);
    if (wanted && !this.#pending && !this.trouble && !this.#cellRunning()) {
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
    const mine = update.answers !== "" && update.answers === this.#pending;
    if (mine) {
      this.#pending = "";
      this.#stopWaiting();
    }
    if (update.whole || (this.serial > 0 && update.serial === this.serial + 1)) {
      const offered = this.frame.breaks?.chosen;
      this.frame = { ...(update.whole ? /** @type {Frame} */ ({}) : this.frame), ...update.parts };
      if (this.serial === 0) this.#takeBreaks(update.breaks);
      else if (this.frame.breaks.chosen !== offered) this.chosen = this.frame.breaks.chosen;
      this.serial = update.serial;
    } else if (this.serial > 0 && !this.#queue.some((command) => command.do === "open")) {
      this.#queue.unshift({ do: "open" });
    }
    if (update.halt) this.pause();
    if (mine && this.playing && this.#queue.length === 0) {
      clearTimeout(this.#nextFrame);
      const rest = this.period - (performance.now() - this.#sentAt);
      this.#nextFrame = setTimeout(() => this.#playFrame(true), rest);
    }
    this.refresh();
  }

  /** @param {string[]} ids */
  #takeBreaks(ids) {
    for (const id of ids) {
      if (this.frame.breaks.names.includes(id)) this.chosen = id;
      else this.lines.add(id.slice(LINE.length));
    }
  }

  #stopWaiting() {
    clearTimeout(this.#patience);
    this.#patience = 0;
    this.#waiting = false;
  }

  #show() {
    if (this.trouble || !this.behind) {
      this.#stopWaiting();
    } else {
      this.#patience ||= setTimeout(() => {
        this.#waiting = true;
        this.#show();
      }, PATIENCE);
    }
    for (const viewer of this.viewers) viewer.show();
  }
}
