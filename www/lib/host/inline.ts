// The host of the default entry, which carries the worker and the core module inside itself.

import core from "embedded:core.wasm";
import workerSource from "embedded:worker.js";
import { cores, scriptUrl, spawnWorker } from "./browser.js";
import type { Host } from "./types.js";

let workerUrl: string | undefined;

/** A module is gzipped before base64, because a server's gzip finds few repeats in base64. */
function unpack(base64: string): Promise<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export const host: Host = {
  cores,
  async compile(name) {
    const packed = name === "core" ? core : (await import("embedded:full.wasm")).default;
    return WebAssembly.compile(await unpack(packed));
  },
  spawn(listener) {
    workerUrl ??= scriptUrl(workerSource);
    return spawnWorker(
      workerUrl,
      listener,
      "the Content-Security-Policy forbids blob: workers; use kura-solver/strict",
    );
  },
};
