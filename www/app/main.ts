import ownLevels from "../../levels/kura.xsb?url";
import microban from "../generated/collections/microban.xsb?url";
import { type Fault, type LevelEntry, levels, type SolveResult, solve } from "../lib/index.js";
import { element, say } from "./dom.js";
import { Game } from "./game.js";
import { paint } from "./paint.js";
import { mountPlayback } from "./playback.js";

const COLLECTIONS = [
  { name: "kura", url: ownLevels, credit: "" },
  { name: "Microban", url: microban, credit: "Levels by David W. Skinner" },
];
const KEYS: Record<string, string> = { ArrowLeft: "l", ArrowUp: "u", ArrowRight: "r", ArrowDown: "d" };

const canvas = element<HTMLCanvasElement>("board");
const text = element<HTMLTextAreaElement>("text");
const collectionPicker = element<HTMLSelectElement>("collection");
const levelPicker = element<HTMLSelectElement>("level");
const game = new Game(draw, say);
const playback = mountPlayback(game);
let entries: LevelEntry[] = [];
let search: AbortController | undefined;
/** Settles once the board shows what was last chosen or typed. */
let loading: Promise<void> = Promise.resolve();

function draw(): void {
  paint(canvas, game.position?.board ?? "");
  element("counters").textContent = `Moves ${game.lurd.length} · Pushes ${game.lurd.replace(/[a-z]/g, "").length}`;
  element("win").textContent = game.position?.solved ? "Level complete!" : "";
}

function describeFaults(faults: Fault[]): string {
  return faults.map(({ line, column, message }) => `Line ${line}, column ${column}: ${message}`).join("\n");
}

function describe(result: SolveResult): string {
  if (result.status === "invalid") return describeFaults(result.errors ?? []);
  if (result.status === "unsolvable") return `No solution: ${result.reason}.`;
  if (result.status !== "solved") return "The solver ran out of memory.";
  return `Solved in ${result.stats.seconds.toFixed(2)} s: ${result.moves} moves, ${result.pushes} pushes.`;
}

async function showLevel(): Promise<void> {
  const entry = entries[levelPicker.selectedIndex];
  search?.abort();
  playback.show(undefined);
  say(describeFaults(entry?.errors ?? []));
  if (collectionPicker.selectedIndex < COLLECTIONS.length) text.value = entry?.board ?? "";
  await game.load(entry?.board ?? "");
}

async function showCollection(): Promise<void> {
  const collection = COLLECTIONS[collectionPicker.selectedIndex];
  element("credit").textContent = collection?.credit ?? "";
  entries = await levels(collection ? await (await fetch(collection.url)).text() : text.value);
  const name = ({ level, title }: LevelEntry) => (title && title !== `${level}` ? `${level}. ${title}` : `${level}`);
  levelPicker.replaceChildren(...entries.map((entry) => new Option(name(entry))));
  await showLevel();
}

function thenLoad(load: () => Promise<void>): void {
  // A paste can fire an input event for each line, and only the last matters.
  const own: Promise<void> = loading.then(() => (loading === own ? load() : undefined)).catch(say);
  loading = own;
}

async function solveLevel(): Promise<void> {
  await loading;
  search?.abort();
  const own = new AbortController();
  search = own;
  element("stop").hidden = false;
  playback.show(undefined);
  say("Solving…");
  try {
    const result = await solve(text.value, {
      level: collectionPicker.selectedIndex < COLLECTIONS.length ? 1 : Math.max(1, levelPicker.selectedIndex + 1),
      workers: Math.min(4, Math.max(1, navigator.hardwareConcurrency - 1)),
      signal: own.signal,
      onProgress: ({ seconds, expanded }) => say(`Solving… ${seconds.toFixed(1)} s, ${expanded} positions`),
    });
    say(describe(result));
    playback.show(result.solution);
  } catch (error) {
    if (!own.signal.aborted) say(error);
  } finally {
    if (search === own) element("stop").hidden = true;
  }
}

function travel(moves: number): void {
  playback.pause();
  game.travel(moves);
}

collectionPicker.append(...[...COLLECTIONS.map(({ name }) => name), "Your text"].map((name) => new Option(name)));
collectionPicker.onchange = () => thenLoad(showCollection);
levelPicker.onchange = () => thenLoad(showLevel);
text.oninput = () => {
  collectionPicker.selectedIndex = COLLECTIONS.length;
  thenLoad(showCollection);
};
element("solve").onclick = solveLevel;
element("stop").onclick = () => {
  search?.abort();
  say("Stopped.");
};
element("undo").onclick = () => travel(-1);
element("redo").onclick = () => travel(1);
element("restart").onclick = () => travel(-Infinity);
document.onkeydown = (event) => {
  const letter = KEYS[event.key];
  if (!letter || (event.target as Element).matches("textarea, select, input")) return;
  event.preventDefault();
  playback.pause();
  game.move(letter);
};
new ResizeObserver(draw).observe(canvas);
thenLoad(showCollection);
