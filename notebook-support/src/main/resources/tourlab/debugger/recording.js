// The entry in a recording: the same panel, answered from the frames in the page.
import { Panel } from "./panel.js";
import { Session } from "./session.js";
import { Tape } from "./tape.js";

async function start() {
  const packed = atob(document.getElementById("tourlab-tape")?.textContent ?? "");
  const bytes = new Blob([Uint8Array.from(packed, (character) => character.charCodeAt(0))]);
  const json = new Response(bytes.stream().pipeThrough(new DecompressionStream("gzip")));
  const tape = new Tape(await json.json());
  const session = new Session("recording", (request) =>
    queueMicrotask(() => session.receive(tape.answer(request))),
  );
  document.documentElement.style.colorScheme = "light dark";
  session.open();
  const still = document.querySelector(".tourlab-recording");
  if (still) queueMicrotask(() => new Panel(still, session));
}

void start();
