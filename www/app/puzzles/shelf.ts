// The levels to choose from, and the text box that adds more.

import { decode, detect, levels } from "../../lib/index.js";
import { field, fileButton, h } from "../dom.js";
import type { Game, Level } from "./game.js";
import { isPuzzle, KINDS, type Puzzle } from "./kinds.js";
import type { Records } from "./records.js";
import { describeFaults } from "./solver.js";

const MOST_FILE_BYTES = 8 * 2 ** 20;

export function mountShelf(game: Game, records: Records, toSokoban: (text: string) => unknown) {
  const list = h("select", { "aria-label": "Level" });
  const box = h("textarea", { rows: 7, wrap: "off", spellcheck: false, autocapitalize: "off" });
  const problems = h("p", { className: "status bad", role: "status" });
  let listed: Level[] = [];
  let own: Level[] = [];
  /** Counts the choices made, so that a slow one gives way to a later one. */
  let choices = 0;
  let isTyping = false;

  async function read(puzzle: Puzzle, text: string) {
    const entries = text.trim() ? await levels(text, { puzzle }) : [];
    const asLevel = ({ title, board, level }: (typeof entries)[number]): Level => ({
      puzzle,
      board,
      title: title || `Board ${level}`,
    });
    return { levels: entries.map(asLevel), faults: entries.flatMap(({ errors }) => errors) };
  }

  async function relist(): Promise<void> {
    const { level } = game;
    const { puzzle } = level;
    const [builtIn, saved, typed, draft] = await Promise.all([
      read(puzzle, KINDS[puzzle].levels),
      records.own(puzzle),
      records.text(puzzle, "text").then((text) => read(puzzle, text)),
      records.text(puzzle, "draft").then((text) => read(puzzle, text)),
    ]);
    if (level !== game.level) return;
    const groups = { kura: builtIn.levels, "Your boards": saved, "Your text": typed.levels, Other: draft.levels };
    const isCurrent = ({ board, title }: Level) => board === level.board && title === level.title;
    if (!Object.values(groups).flat().some(isCurrent)) groups.Other.push(level);
    [listed, own] = [Object.values(groups).flat(), saved];
    list.replaceChildren();
    for (const [label, members] of Object.entries(groups).filter(([, members]) => members.length > 0)) {
      const group = list.appendChild(h("optgroup", { label }));
      for (const { title } of members) group.append(new Option(title));
    }
    list.selectedIndex = listed.findIndex(isCurrent);
    onListed();
  }

  /** Goes to a puzzle, where it was left. With none, to the puzzle last played. */
  async function resume(puzzle?: Puzzle): Promise<void> {
    const choice = ++choices;
    const last = await records.lastGame(puzzle);
    const first = (await read(puzzle ?? "tiles", KINDS[puzzle ?? "tiles"].levels)).levels[0] as Level;
    if (choice !== choices) return;
    await game.open(last?.level ?? first, last?.moves, last?.isHelped).catch(() => game.open(first));
  }

  /** Opens the first level of a text. A maze that fits both games is read as the one being played. */
  async function openText(text: string, mayLeave: boolean, isFromBox = false): Promise<void> {
    const choice = ++choices;
    const [looks, current] = [await detect(text), game.level];
    if (looks === "sokoban" && mayLeave && text.includes("##")) return void toSokoban(text);
    const staysWappo = looks === "theseus" && current.puzzle === "wappo";
    const puzzle = isPuzzle(looks) && !staysWappo ? looks : current.puzzle;
    const { levels, faults } = await read(puzzle, text);
    if (choice !== choices || !levels[0]) return;
    await records.keepText(puzzle, text);
    const goal = puzzle === current.puzzle ? current.goal : undefined;
    isTyping = isFromBox;
    await game.open({ ...levels[0], goal }).finally(() => {
      isTyping = false;
    });
    // These have the lines of the whole text, and are for all of its boards.
    if (faults.length === 0) return;
    problems.textContent = describeFaults(faults);
    if (!isFromBox) box.value = text;
  }

  function choose(index: number): void {
    const level = listed[index];
    if (!level) return;
    choices++;
    // Published lists share one goal, which the person has chosen.
    const isTyped = list.options[index]?.parentElement?.getAttribute("label") === "Your text";
    void game.open(isTyped ? { ...level, goal: game.level.goal } : level);
  }

  let onListed = () => {};
  list.onchange = () => choose(list.selectedIndex);
  box.oninput = (event) => void openText(box.value, (event as InputEvent).inputType === "insertFromPaste", true);
  game.subscribe((change) => {
    if (change !== "level") return;
    if (!isTyping) box.value = game.level.board;
    problems.textContent = describeFaults(game.position?.errors ?? []);
    void relist();
  });

  async function openFile(file: File): Promise<void> {
    if (file.size > MOST_FILE_BYTES)
      throw new Error(`${file.name} is larger than 8 MB, which is too large for these puzzles`);
    await openText(decode(new Uint8Array(await file.arrayBuffer())), true);
  }

  return {
    list,
    source: [field("Board text", box), problems],
    picker: fileButton("Open a file", openFile),
    resume,
    openText,
    turn: (by: number) => choose(list.selectedIndex + by),
    has: (by: number) => listed[list.selectedIndex + by] !== undefined,
    /** The saved board that is being played, if it is one. */
    saved: () => own.find(({ board }) => board === game.level.board),
    subscribe(listener: () => void): void {
      onListed = listener;
    },
  };
}
