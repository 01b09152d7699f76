// Runs the WebAssembly module off the page's thread.

import init, * as kura from "../generated/kura.js";
import type { Reply, Request } from "./protocol.js";

const REPORT_MS = 100;
const loaded = init({ module_or_path: new URL("../generated/kura_bg.wasm", import.meta.url) });

function reply(message: Reply): void {
  self.postMessage(message);
}

function finish(id: number, job: kura.Job): unknown {
  for (let reported = performance.now(); ; ) {
    const result: unknown = job.advance();
    if (result) {
      job.free();
      return result;
    }
    if (performance.now() - reported >= REPORT_MS) {
      reported = performance.now();
      reply({ id, kind: "progress", value: job.progress() });
    }
  }
}

self.onmessage = async ({ data: { id, name, args } }: MessageEvent<Request>) => {
  try {
    await loaded.catch((cause: unknown) => {
      throw new Error(`the solver's WebAssembly module failed to load: ${cause}`);
    });
    const value: unknown = Reflect.apply(Reflect.get(kura, name), undefined, args);
    reply({ id, kind: "result", value: value instanceof kura.Job ? finish(id, value) : value });
  } catch (thrown) {
    const { name, message } = thrown instanceof Error ? thrown : new Error(String(thrown));
    reply({ id, kind: "error", name, message, fatal: name !== "RangeError" });
  }
};
