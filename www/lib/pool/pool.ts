// Lends workers out, and ends those that nobody needs.

import { host } from "../host/index.js";
import type { ModuleName } from "../worker/protocol.js";
import { Channel } from "./channel.js";

const IDLE_MS = 10_000;
/** A worker with cached tables is dearer to replace. */
const CACHE_IDLE_MS = 120_000;
/** A module's memory never shrinks, so a worker that has grown beyond this is ended at once. */
const MOST_IDLE_BYTES = 32 * 2 ** 20;
/** How long the queue may stand still before it gets one more worker. */
const STALL_MS = 250;

/** The kind of worker that a call needs. */
export interface Need {
  module: ModuleName;
  /** Names tables that the module keeps between calls. Calls with one name get the same worker while it is idle. */
  cache?: string | undefined;
}

type Timer = ReturnType<typeof setTimeout>;

/** Oldest first. */
const idle = new Map<Channel, { cache: Need["cache"]; timer: Timer }>();
const queue = new Set<() => void>();
let lent = 0;
let stallTimer: Timer | undefined;

/** How many calls run before the next is queued, and the most workers that are kept idle. */
export function poolSize(): number {
  return Math.min(Math.max(host.cores(), 2), 8);
}

function takeIdle(channel: Channel): Channel {
  clearTimeout(idle.get(channel)?.timer);
  idle.delete(channel);
  return channel;
}

/** Lends a worker now, however many are out. It must go to `giveBack`. */
export function borrow({ module, cache }: Need): Channel {
  lent++;
  const match = [...idle].findLast(([kept, spare]) => kept.isOpen && kept.module === module && spare.cache === cache);
  return match ? takeIdle(match[0]) : new Channel(module);
}

/**
 * Lends a worker in turn. A batch of short jobs so shares a few workers, while the pool grows
 * for a call that would otherwise wait behind long searches.
 */
export function borrowInTurn(need: Need, signal?: AbortSignal): Promise<Channel> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const admit = () => {
      signal?.removeEventListener("abort", leave);
      queue.delete(admit);
      resolve(borrow(need));
    };
    const leave = () => {
      queue.delete(admit);
      advanceQueue();
      reject(signal?.reason);
    };
    signal?.addEventListener("abort", leave, { once: true });
    queue.add(admit);
    advanceQueue();
  });
}

function advanceQueue(isStalled = false): void {
  const waiting = queue.size;
  for (const admit of queue) {
    if (lent >= poolSize() && !(isStalled && queue.size === waiting)) break;
    admit();
  }
  if (queue.size < waiting || queue.size === 0) {
    clearTimeout(stallTimer);
    stallTimer = undefined;
  }
  if (queue.size > 0) stallTimer ??= setTimeout(() => advanceQueue(true), STALL_MS);
}

export function giveBack(channel: Channel, cache?: string): void {
  lent--;
  if (cache === undefined && channel.bytes > MOST_IDLE_BYTES) channel.close();
  if (channel.isOpen) {
    const timer = setTimeout(() => takeIdle(channel).close(), cache === undefined ? IDLE_MS : CACHE_IDLE_MS);
    // Node must not stay alive for it. A browser's timer is a number.
    timer.unref?.();
    idle.set(channel, { cache, timer });
  }
  advanceQueue();
  for (const oldest of idle.keys()) if (idle.size > poolSize()) takeIdle(oldest).close();
}

/** Ends the idle workers now, instead of after some seconds. Running calls go on, and later calls work. */
export function releaseWorkers(): void {
  for (const channel of idle.keys()) takeIdle(channel).close();
}
