// The host of Node's entry, on worker threads.

import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Host } from "./types.js";

export const host: Host = {
  cores: availableParallelism,
  async compile(name) {
    const file =
      name === "core"
        ? new URL("../../generated/core.wasm", import.meta.url)
        : new URL("../../generated/full.wasm", import.meta.url);
    return WebAssembly.compile(await readFile(file));
  },
  spawn({ onReply, onFailure }) {
    // A worker inherits the process's flags, and some, such as --input-type, keep it from starting.
    const worker = new Worker(new URL("./node-worker.js", import.meta.url), { execArgv: [] });
    worker.on("message", onReply);
    worker.on("error", (error) => onFailure(error.message));
    worker.on("exit", (status) => onFailure(`it exited with status ${status}`));
    return {
      post: (request) => worker.postMessage(request),
      terminate: () => void worker.terminate(),
      keepAlive: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
    };
  },
};
