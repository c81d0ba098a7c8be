// Runs the library, one command at a time.

import instantiate, { Session } from "../../target/bound/cobie_web.js";

/** @type {Session} */
let session;

/** @param {Reply} reply */
function answer(reply) {
  postMessage(reply);
}

// The library calls `progress.report`.
Object.assign(self, { progress: { report: (/** @type {number} */ share) => answer({ share }) } });

/** @param {string} library Gzipped WebAssembly in base 64. */
async function start(library) {
  const text = atob(library), bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  await instantiate({ module_or_path: await new Response(inflated).arrayBuffer() });
  session = new Session();
}

/** @param {string} id @returns {ProjectContent} */
function openProject(id) {
  const opened = session.open_project(id), draft = opened.draft();
  /** @type {ProjectContent["files"]} */
  const files = Object.keys(JSON.parse(draft).files).map((name) => [name, /** @type {ArrayBuffer} */ (opened.take_file(name).buffer)]);
  opened.free();
  return { draft, files };
}

/** @param {ReturnType<Session["save"]>} download */
const withReceipt = (download) => ({ ...JSON.parse(download.receipt()), bytes: download.into_bytes() });

/** @param {Command} command @returns {unknown} */
function run(command) {
  switch (command.do) {
    case "start":
      return start(command.library);
    case "check-size":
      return session.check_size(command.name, command.size);
    case "keep":
      return session.keep(command.file.id, command.file.name, new Uint8Array(command.file.bytes));
    case "forget":
      return session.forget(command.id);
    case "recognise":
      return JSON.parse(session.recognise(command.id));
    case "open-project":
      return openProject(command.id);
    case "example":
      return session.example(command.isBritish, command.hasFaults).buffer;
    case "show":
      return JSON.parse(session.show(command.draft, command.view, command.now));
    case "save":
      return withReceipt(session.save(command.draft, command.wanted, command.now));
    case "declare":
      return withReceipt(session.declare(command.id, command.typeName));
  }
}

addEventListener("message", async (/** @type {MessageEvent<Command>} */ { data }) => {
  try {
    answer({ done: await run(data) });
  } catch (fault) {
    answer(typeof fault === "string" ? { refused: fault } : { crashed: String(fault) });
  }
});
