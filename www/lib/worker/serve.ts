// Answers the library's requests, inside a worker of any host.

import * as core from "../../generated/core/kura.js";
import * as full from "../../generated/full/kura.js";
import * as play from "../../generated/play/kura.js";
import type { Call, Reply, Request } from "./protocol.js";

const BINDINGS = { play, core, full };
const REPORT_MS = 100;

/** What an export returns in order to be driven in slices. `advance` gives null until it has the result. */
interface Job {
  advance(): unknown;
  progress(): unknown;
  free(): void;
  /** A search has these too. Its answer is then `{ value, aftermath }`. */
  stop?(): unknown;
  fallback?(): unknown;
  aftermath?(): unknown;
  offer?(solution: string): void;
  exchange?(heard: Uint32Array[]): Uint32Array;
}

function isJob(value: unknown): value is Job {
  const job = value as Partial<Job> | null | undefined;
  return typeof job?.advance === "function" && typeof job.progress === "function";
}

/** The module reports wrong arguments as a RangeError. So do engines a lack of stack or memory. */
function isRefusal(thrown: unknown): thrown is RangeError {
  return thrown instanceof RangeError && !/call stack size|out of memory|allocation failed/i.test(thrown.message);
}

/** Returns the handler of requests. `pause` must let waiting messages in before it resolves. */
export function serve(reply: (message: Reply) => void, pause: () => Promise<void>): (request: Request) => void {
  /** What has last been asked of each call under way. */
  const running = new Map<number, "run" | "stop">();
  /** The solution that each job has yet to be given. */
  const offers = new Map<number, string>();
  /** What each job has yet to hear from the level's other searches. */
  const inboxes = new Map<number, Uint32Array[]>();
  let exports: { hasPanicked(): boolean };
  let kept: object;
  let memory: WebAssembly.Memory;
  let started: Promise<void>;

  async function start({ name, module }: Request & { kind: "start" }): Promise<void> {
    exports = BINDINGS[name];
    ({ memory } = await BINDINGS[name].default({ module_or_path: module }));
    reply({ kind: "ready" });
  }

  function invoke({ kind, name, args }: Call): unknown {
    const owner = kind === "method" ? kept : exports;
    const callee: unknown = Reflect.get(owner, name);
    if (typeof callee !== "function") throw new Error(`the module has no ${name}`);
    return Reflect.apply(callee, owner, args);
  }

  async function finish(id: number, job: Job): Promise<unknown> {
    let result: unknown;
    for (let reported = performance.now(); running.has(id); ) {
      const offer = offers.get(id);
      offers.delete(id);
      if (offer !== undefined) job.offer?.(offer);
      const fallback = job.fallback?.();
      if (fallback) reply({ kind: "fallback", id, value: fallback });
      result = job.advance() ?? (running.get(id) === "stop" ? job.stop?.() : null);
      if (result !== null && result !== undefined) break;
      if (performance.now() - reported >= REPORT_MS) {
        reported = performance.now();
        reply({ kind: "progress", id, value: job.progress() });
        const words = job.exchange?.(inboxes.get(id)?.splice(0) ?? []);
        if (words?.length) reply({ kind: "news", id, words });
      }
      // Without a pause no cancellation arrives, and Chromium lets a terminated worker run two more seconds.
      await pause();
    }
    if (job.aftermath) result = { value: result, aftermath: job.aftermath() };
    job.free();
    return result;
  }

  async function answer(id: number, call: Call): Promise<void> {
    running.set(id, "run");
    inboxes.set(id, []);
    try {
      await started;
      let value = invoke(call);
      if (call.kind === "keep") [kept, value] = [value as object, undefined];
      else if (isJob(value)) value = await finish(id, value);
      reply({ kind: "result", id, value, bytes: memory.buffer.byteLength });
    } catch (thrown) {
      if (isRefusal(thrown)) reply({ kind: "refused", id, message: thrown.message });
      else {
        // Rust has no way to report an allocation that the engine refuses, so it traps.
        const isOutOfMemory = thrown instanceof WebAssembly.RuntimeError && !exports.hasPanicked();
        reply({ kind: "crashed", id, message: `the solver crashed in ${call.name}: ${thrown}`, isOutOfMemory });
      }
    } finally {
      for (const byCall of [running, offers, inboxes]) byCall.delete(id);
    }
  }

  return (request) => {
    if (request.kind === "start") {
      started = start(request);
      started.catch((cause) => reply({ kind: "crashed", message: `the solver failed to start: ${cause}` }));
    } else if (request.kind === "cancel") running.delete(request.id);
    else if ("name" in request) void answer(request.id, request);
    else if (!running.has(request.id)) return;
    else if (request.kind === "offer") offers.set(request.id, request.solution);
    else if (request.kind === "news") inboxes.get(request.id)?.push(request.words);
    else running.set(request.id, "stop");
  };
}
