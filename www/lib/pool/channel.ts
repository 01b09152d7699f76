import { host } from "../host/index.js";
import { lackOfSupport } from "../host/support.js";
import type { Thread } from "../host/types.js";
import type { Call, ModuleName, Reply, Request } from "../worker/protocol.js";

const START_TIMEOUT_MS = 15_000;

export interface Watch<Progress = never> {
  /** Aborting it rejects the call with its reason. */
  signal?: AbortSignal | undefined;
  /** Aborting it asks a search for its best so far. */
  stop?: AbortSignal | undefined;
  /** Gets the result that stands if the worker dies, whenever that changes. */
  onFallback?: ((result: unknown) => void) | undefined;
  /** Called about ten times a second while a job runs. If it throws, the call rejects with that. */
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Asked after each report for a better solution, which the search is then given. */
  findBetter?: ((progress: Progress) => string | undefined) | undefined;
  /** The searches of one level that are under way. Each is given the news of the others. */
  team?: Set<(words: Uint32Array) => void> | undefined;
}

interface Waiter {
  resolve(value: unknown): void;
  reject(reason: unknown): void;
  report(progress: unknown): void;
  tell(words: Uint32Array): void;
  onFallback: Watch["onFallback"];
}

/** Rejects a call whose worker has trapped, died or never started. */
export class Crash extends Error {
  readonly isOutOfMemory: boolean;

  constructor(message: string, isOutOfMemory = false) {
    super(message);
    // Engines say so only in words.
    this.isOutOfMemory = isOutOfMemory || /out of memory|allocation failed|memory limit/i.test(message);
  }
}

/** Rejects a call that was lost only because another call crashed their worker. */
export class Interrupted extends Error {}

const compiled = new Map<ModuleName, Promise<WebAssembly.Module>>();

function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Every worker shares one compilation. A failure is forgotten, so that the next call tries again. */
export async function compileOnce(name: ModuleName): Promise<object> {
  try {
    const module = compiled.get(name) ?? host.compile(name);
    compiled.set(name, module);
    return await module;
  } catch (cause) {
    compiled.delete(name);
    throw new Error(`the solver's WebAssembly module failed to load: ${lackOfSupport() ?? messageOf(cause)}`, {
      cause,
    });
  }
}

/** The smallest module that reads and plays Sokoban here. */
export function lightestModule(): ModuleName {
  return host.hasPlayModule ? "play" : "core";
}

/** One worker, and the calls that wait for it. */
export class Channel {
  readonly #waiters = new Map<number, Waiter>();
  #thread: Thread | undefined;
  /** What was asked before the module had compiled. */
  #backlog: Request[] | undefined = [];
  #startTimer: ReturnType<typeof setTimeout> | undefined;
  #isReady = false;
  #closed: { reason: unknown } | undefined;
  #lastId = 0;
  /** The size of the worker's memory when it last answered. */
  bytes = 0;

  constructor(readonly module: ModuleName) {
    try {
      this.#thread = host.spawn({ onReply: (reply) => this.#receive(reply), onFailure: (cause) => this.#fail(cause) });
      this.#start().catch((error) => this.close(error));
    } catch (cause) {
      this.#fail(messageOf(cause));
    }
  }

  get isOpen(): boolean {
    return !this.#closed;
  }

  call<T>(call: Call, { signal, stop, onProgress, onFallback, findBetter, team }: Watch = {}): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#closed) throw this.#closed.reason;
      const id = ++this.#lastId;
      const forget = () => {
        signal?.removeEventListener("abort", onAbort);
        stop?.removeEventListener("abort", onStop);
        team?.delete(hear);
        this.#waiters.delete(id);
        this.#thread?.keepAlive?.(this.#waiters.size > 0);
      };
      const fail = (reason: unknown) => {
        forget();
        reject(reason);
      };
      const cancel = (reason: unknown) => {
        this.#post({ kind: "cancel", id });
        fail(reason);
      };
      const onAbort = () => cancel(signal?.reason);
      const onStop = () => this.#post({ kind: "stop", id });
      const offer = (solution: string) => this.#post({ kind: "offer", id, solution });
      const hear = (words: Uint32Array) => this.#post({ kind: "news", id, words });

      this.#post({ ...call, id });
      team?.add(hear);
      signal?.addEventListener("abort", onAbort);
      if (stop?.aborted) onStop();
      else stop?.addEventListener("abort", onStop);
      this.#thread?.keepAlive?.(true);
      this.#waiters.set(id, {
        reject: fail,
        onFallback,
        resolve(value) {
          forget();
          resolve(value as T);
        },
        tell(words) {
          for (const other of team ?? []) if (other !== hear) other(words);
        },
        report(progress) {
          try {
            onProgress?.(progress as never);
            const better = findBetter?.(progress as never);
            if (better !== undefined) offer(better);
          } catch (thrown) {
            cancel(thrown);
          }
        },
      });
    });
  }

  /** Ends the worker, which frees its memory, and rejects what still waits. */
  close(reason: unknown = new Error("the solver's worker was closed")): void {
    if (this.#closed) return;
    this.#closed = { reason };
    clearTimeout(this.#startTimer);
    for (const waiter of this.#waiters.values()) waiter.reject(reason);
    this.#thread?.terminate();
  }

  async #start(): Promise<void> {
    const module = await compileOnce(this.module);
    if (this.#closed) return;
    const backlog = this.#backlog ?? [];
    this.#backlog = undefined;
    this.#startTimer = setTimeout(() => this.#fail("it did not answer"), START_TIMEOUT_MS);
    this.#post({ kind: "start", name: this.module, module });
    for (const request of backlog) this.#post(request);
  }

  #post(request: Request): void {
    if (this.#backlog) this.#backlog.push(request);
    else this.#thread?.post(request);
  }

  #fail(cause: string): void {
    this.close(new Crash(`the solver's worker ${this.#isReady ? "crashed" : "failed to load"}: ${cause}`));
  }

  #receive(reply: Reply): void {
    if (reply.kind === "ready") {
      this.#isReady = true;
      clearTimeout(this.#startTimer);
      return;
    }
    const waiter = reply.id === undefined ? undefined : this.#waiters.get(reply.id);
    switch (reply.kind) {
      case "progress":
        waiter?.report(reply.value);
        break;
      case "news":
        waiter?.tell(reply.words);
        break;
      case "fallback":
        waiter?.onFallback?.(reply.value);
        break;
      case "result":
        this.bytes = reply.bytes;
        waiter?.resolve(reply.value);
        break;
      case "refused":
        waiter?.reject(new RangeError(reply.message));
        break;
      case "crashed":
        waiter?.reject(new Crash(reply.message, reply.isOutOfMemory));
        this.close(reply.id === undefined ? new Crash(reply.message) : new Interrupted(reply.message));
    }
  }
}
