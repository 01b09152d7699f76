// The calls that the other puzzles add, and `solve` with the sliding tiles' tables kept in IndexedDB.

import { checkOptions, checkText, SOLVE_OPTIONS } from "./options.js";
import { call, run } from "./pool/index.js";
import { solve as solveWithoutStore } from "./solve.js";
import type { PuzzleName, SolveOptions, SolveProgress, SolveResult } from "./types.js";

/** The puzzle that a text looks like, faults and all. Text that looks like none is Sokoban's. */
export async function detect(text: string): Promise<PuzzleName> {
  checkText("text", text);
  return call("core", "detect", [text]);
}

/** A random board of sliding tiles from which the board `goal` can be reached. */
export async function shuffle(
  goal: string,
  seed = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER),
): Promise<string> {
  checkText("goal", goal);
  if (!Number.isSafeInteger(seed) || seed < 0) throw new RangeError("seed must be a whole number from 0");
  return call("full", "shuffle", [goal, seed]);
}

/** A storage that does not answer must not hold up a search that could build its tables sooner. */
const STORAGE_PATIENCE_MS = 2000;

/** One request to the store of tables. Where it is blocked or full, tables are built anew. */
function askStore(mode: IDBTransactionMode, ask: (tables: IDBObjectStore) => IDBRequest): Promise<unknown> {
  return new Promise((resolve, reject) => {
    setTimeout(reject, STORAGE_PATIENCE_MS);
    const opening = indexedDB.open("kura-tables");
    opening.onupgradeneeded = () => opening.result.createObjectStore("tables");
    opening.onerror = reject;
    opening.onsuccess = () => {
      try {
        const transaction = opening.result.transaction("tables", mode);
        const request = ask(transaction.objectStore("tables"));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = reject;
      } catch (error) {
        reject(error);
      } finally {
        opening.result.close();
      }
    };
  }).catch(() => undefined);
}

/** Solves one level of a text. A bad level resolves with the status `invalid`. */
export async function solve(text: string, options: SolveOptions = {}): Promise<SolveResult> {
  if (options?.puzzle !== "tiles" || typeof indexedDB === "undefined") return solveWithoutStore(text, options);
  checkText("text", text);
  checkOptions(options, SOLVE_OPTIONS);
  const { level = 1, workers: _, signal, onProgress, ...search } = options;
  signal?.throwIfAborted();
  const name = await call<string | undefined>("full", "puzzleTables", [text, level, search]);
  const stored = name && (await askStore("readonly", (tables) => tables.get(name)));
  const { built, ...result } = await run<SolveResult & { built: [string, Uint8Array][] }, SolveProgress>(
    "full",
    "puzzleSolve",
    [text, level, search, stored instanceof Uint8Array ? stored : undefined],
    { signal, onProgress, cache: "tiles" },
  );
  for (const [key, bytes] of built) await askStore("readwrite", (tables) => tables.put(bytes, key));
  return result;
}
