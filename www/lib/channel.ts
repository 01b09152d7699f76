import type { Reply, Request } from "./protocol.js";

const START_TIMEOUT_MS = 30_000;

interface Call {
  resolve(value: unknown): void;
  reject(reason: unknown): void;
  onProgress?: (value: never) => void;
}

/** One worker, and the calls that wait for it. */
export class Channel {
  readonly #worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  readonly #calls = new Map<number, Call>();
  readonly #startTimer = setTimeout(() => this.close(new Error("the solver did not start")), START_TIMEOUT_MS);
  #lastId = 0;
  #isOpen = true;

  constructor() {
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    this.#worker.onerror = (event) => {
      this.close(new Error(`the solver's worker failed to load${event.message ? `: ${event.message}` : ""}`));
    };
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  call<T>(name: string, args: unknown[], onProgress?: (value: never) => void): Promise<T> {
    const request: Request = { id: ++this.#lastId, name, args };
    return new Promise((resolve, reject) => {
      this.#calls.set(request.id, { resolve, reject, onProgress });
      this.#worker.postMessage(request);
    });
  }

  /** Ends the worker, which frees its memory, and rejects what still waits. */
  close(reason?: unknown): void {
    this.#isOpen = false;
    clearTimeout(this.#startTimer);
    this.#worker.terminate();
    for (const call of this.#calls.values()) call.reject(reason);
    this.#calls.clear();
  }

  #receive(reply: Reply): void {
    clearTimeout(this.#startTimer);
    const call = this.#calls.get(reply.id);
    if (reply.kind === "progress") {
      call?.onProgress?.(reply.value as never);
      return;
    }
    if (reply.kind === "result") call?.resolve(reply.value);
    else if (reply.fatal) this.close(new Error(reply.message));
    else call?.reject(new RangeError(reply.message));
    this.#calls.delete(reply.id);
  }
}
