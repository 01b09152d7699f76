// What the two hosts for browsers share.

import type { Thread, ThreadListener } from "./types.js";

export function cores(): number {
  return globalThis.navigator?.hardwareConcurrency ?? 2;
}

export function scriptUrl(source: string): string {
  return URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
}

/** `likelyCause` stands in when the browser gives none, as for a missing file or a policy's refusal. */
export function spawnWorker(url: string, listener: ThreadListener, likelyCause: string): Thread {
  const worker = new Worker(url, { name: "kura" });
  worker.onmessage = ({ data }) => listener.onReply(data);
  worker.onerror = (event) => {
    // The failure goes to the caller, and so is no uncaught error of the page.
    event.preventDefault();
    listener.onFailure(event.message || likelyCause);
  };
  return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
}
