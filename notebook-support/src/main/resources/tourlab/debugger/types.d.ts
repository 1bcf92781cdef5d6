// What Java sends and takes. The records of the same names in `tourlab.debugger` explain each field.

type Edge = [number, number];
type Unit = "MOVE" | "PASS" | "GENERATION";
type Tab = "candidates" | "population" | "ecm" | "stats";
type Subject = "scene" | "parent" | "best";

interface Setup {
  title: string;
  nodes: { x: number; y: number; size: number; name: string; text: string }[];
  directed: boolean;
  hasPasses: boolean;
  day: Day | null;
  light: string[];
  dark: string[];
  code: { id: string; indent: number; text: string; help: string }[];
  speeds: { label: string; unit: Unit; period: number }[];
}

interface Day {
  onClock: boolean;
  opens: number[];
  closes: number[];
  service: number[];
}

interface Tour {
  vehicle: number;
  stops: number[];
  colour: number;
  faulty: boolean;
  text: string;
  arrivals: number[];
  late: number[];
}

interface Drawing {
  caption: string;
  routes: Tour[];
  marks: { removed: Edge[]; added: Edge[]; lasting: boolean; touched: number[]; ringed: number[] };
}

interface Story {
  sentence: string;
  rows: {
    label: string;
    routes: { colour: number; parts: { text: string; moved: boolean }[] }[];
  }[];
}

interface Timeline {
  start: number;
  end: number;
  bests: { generation: number; height: number }[];
  medians: { generation: number; height: number }[];
  restarts: number[];
  keys: { list: string; text: string }[];
}

interface Preview {
  title: string;
  gone: number[];
  drawing: Drawing;
}

interface Grid {
  caption: string;
  columns: { title: string; numeric: boolean }[];
  rows: { cells: string[]; stressed: boolean; previews: Preview[]; rebase: Preview | null }[];
  base: Drawing | null;
}

interface Matrix {
  caption: string;
  columns: string[];
  rows: string[];
  cells: [number, number, number][];
  extreme: number;
  best: number[];
}

interface Frame extends Partial<Record<Tab, Grid | Matrix | null>> {
  setup: Setup;
  breaks: { names: string[]; chosen: string };
  place: { status: string; line: string; generation: number; atStart: boolean };
  story: Story;
  scene: Drawing;
  best: Drawing;
  parent?: Drawing | null;
  timeline: Timeline;
  notice?: { text: string; error: boolean } | null;
  /** Names an operator that does not return. */
  stall?: string | null;
  printed?: string;
}

type Command =
  | { do: "open" | "close" | "stop" | "setBreaks" | "back" | "runBack" }
  | { do: "step"; unit: Unit }
  | { do: "play"; speed: number; again: boolean }
  | { do: "goTo"; generation: number }
  | { do: "trace"; part: Subject; from: number; to: number };

interface PanelRequest {
  session: string;
  id: string;
  commands: Command[];
  tabs: Tab[];
  breaks: string[];
}

interface Update {
  session: string;
  answers: string;
  serial: number;
  whole: boolean;
  halt: boolean;
  breaks: string[];
  parts: Partial<Frame>;
}

interface Shot {
  parts: Record<string, number>;
  ends: Unit[];
  breaks: string[];
  makers: Record<Subject, number>;
  made: string;
  before: number | null;
}

interface Recorded {
  timeline: Timeline;
  shots: Shot[];
  pool: unknown[];
}

interface KernelMessage {
  header: { msg_id: string; msg_type: string };
  parent_header: { msg_id?: string; msg_type?: string };
  content: { execution_state?: string };
}

/** What the panel uses of JupyterLab's connection to a kernel. */
interface Kernel {
  status: string;
  connectionStatus: string;
  hasComm(id: string): boolean;
  anyMessage: { connect(slot: (sender: Kernel, passing: { msg: KernelMessage }) => void): void };
}

/** What the panel uses of JupyterLab's widget manager. */
interface WidgetManager {
  kernel: Kernel | null;
  get_model(id: string): Promise<{
    comm: {
      send(data: object): void;
      on_msg(handler: (message: { content: { data: { content: string } } }) => void): void;
    };
  }>;
}

/** A style sheet, as text. */
declare module "*.css" {
  const text: string;
  export default text;
}
