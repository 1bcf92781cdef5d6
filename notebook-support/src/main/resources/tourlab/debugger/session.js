// One engine as this page sees it. All its panels share the frame, the playing and the breakpoints.

/** Milliseconds without an answer before a panel says that it is waiting. */
const PATIENCE = 800;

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
  waiting = false;
  serial = 0;
  viewers = /** @type {Set<Viewer>} */ (new Set());

  #id;
  #post;
  #queue = /** @type {Command[]} */ ([]);
  /** The id of the request that has no answer yet. */
  #pending = "";
  #sentAt = 0;
  #hurried = false;
  #nextFrame = 0;
  #patience = 0;

  /**
   * @param {string} id
   * @param {(request: PanelRequest) => void} post
   */
  constructor(id, post) {
    this.#id = id;
    this.#post = post;
  }

  get breaks() {
    return [...[...this.lines].map((id) => "line:" + id), ...(this.chosen ? [this.chosen] : [])];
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
    this.waiting = false;
    clearTimeout(this.#patience);
    this.pause();
  }

  /**
   * A click. It ends the playing, and a jump takes the place of one that has not been sent.
   * @param {Command} command
   */
  command(command) {
    if (this.trouble) return;
    if (command.do === "goTo") this.#queue = this.#queue.filter((other) => other.do === "open");
    this.#queue.push(command);
    this.pause();
    this.refresh();
  }

  /** @param {boolean} hurried whether to go at full speed, whatever speed is set */
  play(hurried) {
    if (this.trouble) return;
    this.pause();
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

  /** Interrupts what the kernel is doing for this session. */
  stop() {
    this.#queue = [];
    this.pause();
    this.#send([{ do: "stop" }]);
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
    if (wanted && !this.#pending && !this.trouble) {
      this.#pending = Math.random().toString(36);
      this.#sentAt = performance.now();
      clearTimeout(this.#patience);
      this.#patience = setTimeout(() => {
        this.waiting = true;
        this.#show();
      }, PATIENCE);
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
      this.waiting = false;
      clearTimeout(this.#patience);
    }
    if (update.whole || (this.serial > 0 && update.serial === this.serial + 1)) {
      const offered = this.frame.breaks?.chosen;
      this.frame = { ...(update.whole ? /** @type {Frame} */ ({}) : this.frame), ...update.parts };
      this.serial = update.serial;
      if (this.frame.breaks.chosen !== offered) this.chosen = this.frame.breaks.chosen;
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

  #show() {
    for (const viewer of this.viewers) viewer.show();
  }
}
