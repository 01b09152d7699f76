// The worker of a browser.

import { serve } from "./serve.js";

// A message to oneself, unlike a timer, is never delayed or throttled.
const { port1, port2 } = new MessageChannel();
const paused: (() => void)[] = [];
port1.onmessage = () => paused.shift()?.();

function pause(): Promise<void> {
  port2.postMessage(null);
  return new Promise((resume) => paused.push(resume));
}

const handle = serve((reply) => self.postMessage(reply), pause);
self.onmessage = ({ data }) => handle(data);
self.onmessageerror = () => {
  throw new Error("the browser would not pass the WebAssembly module to the worker");
};
