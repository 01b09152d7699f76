// Everything that the page stores, to one file and back.

import { DRAFT, isOwnCollection, isOwnLevel } from "./play/collections.js";
import { type Best, isAnswer, isBest, isLine, mergeBest } from "./play/records.js";
import type { Store } from "./storage.js";

const FORMAT = "kura-progress";
const VERSION = 1;

/** By the first part of a key. The records of other views are checked by those views when they read them. */
const CHECKS = new Map<string, (value: never) => boolean>([
  ["best", isBest],
  ["line", isLine],
  ["aside", isLine],
  ["answer", isAnswer],
  ["level", isOwnLevel],
  ["collection", isOwnCollection],
  [DRAFT, isOwnCollection],
]);

export async function exportAll(store: Store): Promise<string> {
  const records = Object.fromEntries(await store.entries(""));
  return JSON.stringify({ format: FORMAT, version: VERSION, records }, undefined, 1);
}

/** Adds a file's records. A best result replaces a worse one; nothing else that is stored is replaced. */
export async function importAll(store: Store, file: File): Promise<{ taken: number; refused: string[] }> {
  let content: { format?: unknown; version?: unknown; records?: unknown } | null;
  try {
    content = JSON.parse(await file.text());
  } catch (cause) {
    throw new Error(`${file.name} is not an export of kura, or is damaged: ${(cause as Error).message}`);
  }
  if (content?.format !== FORMAT) throw new Error(`${file.name} is not an export of kura`);
  if (content.version !== VERSION) throw new Error(`${file.name} is from a newer version of kura; reload the page`);
  if (typeof content.records !== "object" || !content.records) throw new Error(`${file.name} has no records`);
  const records = Object.entries(content.records);
  const refused: string[] = [];
  for (const [key, value] of records) {
    const [kind = ""] = key.split("/");
    if (value === null || CHECKS.get(kind)?.(value as never) === false) refused.push(key);
    else if (kind === "best") await store.update<Best>(key, (old) => mergeBest(old, value));
    else await store.update(key, (old) => old ?? value);
  }
  return { taken: records.length - refused.length, refused };
}
