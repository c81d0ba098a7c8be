// Runs the library, one order at a time. The build puts wasm-bindgen's script before this one.

/** @type {wasm_bindgen.Desk} */
let desk;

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
  await wasm_bindgen({ module_or_path: await new Response(inflated).arrayBuffer() });
  desk = new wasm_bindgen.Desk();
}

/** @param {Order} order @returns {unknown} */
function carryOut(order) {
  switch (order.do) {
    case "start":
      return start(order.library);
    case "admit":
      return desk.admit(order.name, order.size);
    case "read": {
      const { id, kind, name, bytes } = order.source;
      return desk[`read_${kind}`](id, name, new Uint8Array(bytes));
    }
    case "forget":
      return desk.forget(order.id);
    case "example":
      return desk.example(order.british).buffer;
    case "show":
      return JSON.parse(desk.show(order.wish));
    case "save": {
      const download = desk.save(order.wish);
      return { ...JSON.parse(download.about()), bytes: download.into_bytes() };
    }
  }
}

addEventListener("message", async (/** @type {MessageEvent<Order>} */ { data }) => {
  try {
    answer({ done: await carryOut(data) });
  } catch (fault) {
    answer(typeof fault === "string" ? { refused: fault } : { crashed: String(fault) });
  }
});
