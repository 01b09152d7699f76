// Saving what changes faster than it can be written.

import type { Store } from "./storage.js";

/** Writes each value at once if the store is idle, and otherwise only the last one given for its key. */
export function createSaver(store: Store): (key: string, value: unknown) => void {
  const waiting = new Map<string, unknown>();
  let isSaving = false;

  async function drain(): Promise<void> {
    isSaving = true;
    for (const [key, value] of waiting) {
      waiting.delete(key);
      await store.set(key, value);
    }
    isSaving = false;
  }

  return (key, value) => {
    waiting.set(key, value);
    if (!isSaving) void drain();
  };
}
