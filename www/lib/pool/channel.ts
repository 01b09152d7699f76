import { host } from "../host/index.js";
import type { Thread } from "../host/types.js";
import type { Call, ModuleName, Reply, Request } from "../worker/protocol.js";

const START_TIMEOUT_MS = 15_000;

export interface Watch<Progress = never> {
  /** Aborting it rejects the call with its reason. */
  signal?: AbortSignal | undefined;
  /** Called about ten times a second while a job runs. If it throws, the call rejects with that. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

interface Waiter {
  resolve(value: unknown): void;
  reject(reason: unknown): void;
  report(progress: unknown): void;
}

/** Rejects a call that was lost only because another call crashed their worker. */
export class Interrupted extends Error {}

const compiled = new Map<ModuleName, Promise<WebAssembly.Module>>();

function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Every worker shares one compilation. A failure is forgotten, so that the next call tries again. */
async function compileOnce(name: ModuleName): Promise<WebAssembly.Module> {
  try {
    const module = compiled.get(name) ?? host.compile(name);
    compiled.set(name, module);
    return await module;
  } catch (cause) {
    compiled.delete(name);
    throw new Error(`the solver's WebAssembly module failed to load: ${messageOf(cause)}`, { cause });
  }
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

  call<T>(call: Call, { signal, onProgress }: Watch = {}): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#closed) throw this.#closed.reason;
      const id = ++this.#lastId;
      const forget = () => {
        signal?.removeEventListener("abort", onAbort);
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

      this.#post({ ...call, id });
      signal?.addEventListener("abort", onAbort);
      this.#thread?.keepAlive?.(true);
      this.#waiters.set(id, {
        reject: fail,
        resolve(value) {
          forget();
          resolve(value as T);
        },
        report(progress) {
          try {
            onProgress?.(progress as never);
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
    this.close(new Error(`the solver's worker ${this.#isReady ? "crashed" : "failed to load"}: ${cause}`));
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
      case "result":
        this.bytes = reply.bytes;
        waiter?.resolve(reply.value);
        break;
      case "refused":
        waiter?.reject(new RangeError(reply.message));
        break;
      case "crashed":
        waiter?.reject(new Error(reply.message));
        this.close(reply.id === undefined ? new Error(reply.message) : new Interrupted(reply.message));
    }
  }
}
