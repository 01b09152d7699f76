// The collections that the page offers, and those that the person has brought.

import { type Fault, levels } from "../../lib/index.js";
import type { Store } from "../storage.js";
import { digest } from "./records.js";

export interface Level {
  title: string;
  board: string;
  author?: string;
  comment?: string;
  solution?: string;
  errors: Fault[];
}

export interface Collection {
  /** A built-in file's name, `MINE`, `DRAFT`, or the key of a stored collection. */
  id: string;
  name: string;
  credit?: string;
  levels: Level[];
  /** The text as the person gave it. */
  text?: string;
  /** Why that text has no level. */
  errors?: Fault[];
}

/** A single level of the person's own, stored under `level/`. */
export interface OwnLevel {
  title: string;
  board: string;
  author?: string;
  comment?: string;
  solution?: string;
  added: number;
}

/** A text of several levels, stored under `collection/`. */
export interface OwnCollection {
  name: string;
  text: string;
}

/** The person's single levels, and whatever was last typed in the text box. */
export const MINE = "mine";
export const DRAFT = "draft";

const FILES = import.meta.glob<string>(["../../../levels/{kura,graded}.xsb", "../../generated/collections/*.xsb"], {
  query: "?url",
  import: "default",
  eager: true,
});
const SKINNER = "by David W. Skinner";
const BUILT_IN = [
  { id: "kura", name: "First steps" },
  { id: "graded", name: "Graded" },
  { id: "microban", name: "Microban", credit: SKINNER },
  { id: "microban-2", name: "Microban II", credit: SKINNER },
  { id: "sasquatch", name: "Sasquatch", credit: SKINNER },
  ...["II", "III", "IV", "V", "VI", "VII"].map((numeral, index) => ({
    id: `sasquatch-${index + 2}`,
    name: `Sasquatch ${numeral}`,
    credit: SKINNER,
  })),
].flatMap((entry) => {
  const url = Object.entries(FILES).find(([path]) => path.endsWith(`/${entry.id}.xsb`))?.[1];
  return url ? [{ ...entry, url }] : [];
});

export function isOwnLevel(value: Partial<OwnLevel> | undefined): value is OwnLevel {
  const notes = [value?.author, value?.comment, value?.solution];
  const texts = [value?.title, value?.board, ...notes.map((note) => note ?? "")];
  return texts.every((text) => typeof text === "string") && typeof value?.added === "number";
}

export function isOwnCollection(value: Partial<OwnCollection> | undefined): value is OwnCollection {
  return typeof value?.name === "string" && typeof value.text === "string";
}

export function describeFaults(faults: Fault[]): string {
  return faults.map(({ line, column, message }) => `Line ${line}, column ${column}: ${message}`).join("\n");
}

/** Whether a fault lies on one square, and not in the board as a whole. */
export function hasSquare({ code }: Fault): boolean {
  return !["no-player", "box-goal-mismatch", "board-too-large"].includes(code);
}

/** The level's number, with its title if that says more. */
export function nameLevel({ title }: Level, index: number): string {
  return title && title !== `${index + 1}` ? `${index + 1}. ${title}` : `Level ${index + 1}`;
}

export async function readCollection(id: string, name: string, text: string): Promise<Collection> {
  const found = await levels(text);
  // A text with no board comes back as one empty entry that holds the reason.
  const isEmpty = found.length === 1 && !found[0]?.board;
  return isEmpty ? { id, name, text, levels: [], errors: found[0]?.errors } : { id, name, text, levels: found };
}

export async function listCollections(store: Store): Promise<{ id: string; name: string }[]> {
  const own = (await store.entries<OwnCollection>("collection/")).filter(([, value]) => isOwnCollection(value));
  const draft = (await store.get(DRAFT)) ? [{ id: DRAFT, name: "Your text" }] : [];
  return [...BUILT_IN, { id: MINE, name: "My levels" }, ...draft, ...own.map(([id, { name }]) => ({ id, name }))];
}

/** Undefined if the collection is no longer there. */
export async function openCollection(store: Store, id: string): Promise<Collection | undefined> {
  const builtIn = BUILT_IN.find((entry) => entry.id === id);
  if (builtIn) {
    const response = await fetch(builtIn.url).catch(() => undefined);
    if (!response?.ok) throw new Error(`the collection ${builtIn.name} failed to load`);
    return { ...builtIn, levels: await levels(await response.text()) };
  }
  if (id === MINE) {
    const own = (await store.entries<OwnLevel>("level/")).map(([, level]) => level).filter(isOwnLevel);
    own.sort((a, b) => a.added - b.added);
    return { id, name: "My levels", levels: own.map((level) => ({ ...level, errors: [] })) };
  }
  const stored = await store.get<OwnCollection>(id);
  return isOwnCollection(stored) ? readCollection(id, stored.name, stored.text) : undefined;
}

/** Adds a valid level to "My levels". A board that is there already keeps its place, and takes any new title. */
export async function keepLevel(store: Store, { title, board, author, comment, solution }: Level): Promise<void> {
  await store.update<OwnLevel>(`level/${digest(board)}`, (old) => ({
    board,
    title: title || (old?.title ?? ""),
    author: author || old?.author,
    comment: comment || old?.comment,
    solution: solution || old?.solution,
    added: old?.added ?? Date.now(),
  }));
}

/** Stores a text of several levels, and gives its id. */
export async function keepCollection(store: Store, name: string, text: string): Promise<string> {
  const id = `collection/${digest(text)}`;
  await store.update<OwnCollection>(id, (old) => old ?? { name, text });
  return id;
}
