// The entry point in a recording. It shows the usual panel, with the frames that are stored in the
// page.
import { fitIntoHostPage } from "./embedding.js";
import { Panel } from "./panel.js";
import { Session } from "./session.js";
import { RecordingPlayer } from "./player.js";

async function start() {
  const packed = atob(document.getElementById("tourlab-frames")?.textContent ?? "");
  const bytes = new Blob([Uint8Array.from(packed, (character) => character.charCodeAt(0))]);
  const json = new Response(bytes.stream().pipeThrough(new DecompressionStream("gzip")));
  const player = new RecordingPlayer(await json.json());
  const session = new Session("recording", (request) =>
    queueMicrotask(() => session.receive(player.answer(request))),
  );
  document.documentElement.style.colorScheme = "light dark";
  fitIntoHostPage();
  session.open();
  const still = document.querySelector(".tourlab-recording");
  if (still) queueMicrotask(() => new Panel(still, session));
}

void start();
