// The ways in for a level: the text box, a paste anywhere, a file, a drop, and a link.

import { decode, detect } from "../../lib/index.js";
import { field, fileButton, h } from "../dom.js";
import type { AnswerBox } from "./answer.js";
import { DRAFT, describeFaults, keepCollection, keepLevel, readCollection } from "./collections.js";
import type { Parts } from "./parts.js";
import type { Place } from "./shelf.js";

const MOST_FILE_BYTES = 64 * 2 ** 20;
/** A text box that holds more than this makes the whole page slow. */
const MOST_SHOWN = 200_000;

export function mountSource({ context, game, shelf }: Parts, answer: AnswerBox) {
  const { store } = context;
  const box = h("textarea", { rows: 10, wrap: "off", spellcheck: false, autocapitalize: "off" });
  box.placeholder = "Paste a level or a whole collection";
  /** Whether the box holds something newer than the level that is being put on the board. */
  let isTyping = false;
  let kept: unknown;

  /** Hands the text of another puzzle to its own view, and says whether it was one. */
  async function handOver(text: string): Promise<boolean> {
    const puzzle = await detect(text);
    if (puzzle === "sokoban") return false;
    await context.open("puzzles", text);
    return true;
  }

  function showText(): void {
    const { id, text = "" } = shelf.collection;
    const shown = id === DRAFT && (text.length < MOST_SHOWN || text === box.value) ? text : (shelf.level?.board ?? "");
    if (box.value !== shown) box.value = shown;
  }

  function readBox(isPaste: boolean): Promise<void> {
    const text = box.value;
    isTyping = true;
    return shelf
      .choose(async (isOvertaken) => {
        if (isOvertaken()) return undefined;
        // Half-typed text can look like anything, and must not carry the person off.
        if (isPaste && (await handOver(text))) return void showText();
        void store.set(DRAFT, { name: "Your text", text });
        const collection = await readCollection(DRAFT, "Your text", text);
        const isEdit = !isPaste && shelf.collection.id === DRAFT && collection.levels[shelf.index];
        return { collection, index: isEdit ? shelf.index : 0 };
      })
      .finally(() => {
        if (box.value === text) isTyping = false;
      });
  }

  /** Stores a text, and gives the place of its first level. */
  async function take(name: string, text: string): Promise<Place | undefined> {
    if (await handOver(text)) return undefined;
    const collection = await readCollection("", name, text);
    const [first, second] = collection.levels;
    if (!first) return void context.notify(`${name} has no level. ${describeFaults(collection.errors ?? [])}`);
    if (!second && first.errors.length === 0) return shelf.adopt(first);
    return { collection: { ...collection, id: await keepCollection(store, name, text) }, index: 0 };
  }

  async function openFile(file: File): Promise<void> {
    if (file.size > MOST_FILE_BYTES) return context.notify(`${file.name} is over the limit of 64 MB.`);
    const text = decode(new Uint8Array(await file.arrayBuffer()));
    await context.open("play");
    await shelf.choose(() => take(file.name, text));
  }

  async function openLink(): Promise<void> {
    const fragment = location.hash;
    if (!fragment.startsWith("#level")) return;
    let solution: string | undefined;
    await shelf.choose(async () => {
      try {
        const level = await (await import("./link.js")).readLink(fragment, game.assistant);
        // From now on a reload should bring back the position, not the link.
        history.replaceState(null, "", "#play");
        solution = level.solution;
        return await shelf.adopt(level);
      } catch (error) {
        return void context.notify(error);
      }
    });
    // The link's solution comes before one that the solver has found here earlier.
    if (solution !== undefined) answer.display({ solution });
  }

  async function followMoves(given: string): Promise<void> {
    const { moves } = await game.assistant.play(game.board, given);
    if (moves.length === given.length) await answer.watch(moves);
    else context.notify(`The pasted moves do not fit this level: move ${moves.length + 1} is blocked.`);
  }

  /** A text that is played or solved is kept for good, so that the next paste does not replace it. */
  function keepDraft(): void {
    const { collection, level } = shelf;
    if (collection.id !== DRAFT || collection === kept || level?.board !== game.board) return;
    kept = collection;
    const name = `Pasted: ${collection.levels[0]?.title || `${collection.levels.length} levels`}`;
    void (collection.levels.length > 1 ? keepCollection(store, name, collection.text ?? "") : keepLevel(store, level));
  }

  box.oninput = (event) => {
    const { inputType, data } = event as InputEvent;
    void readBox(inputType?.startsWith("insertFrom") || (data?.length ?? 0) > 1);
  };
  shelf.subscribe(() => isTyping || showText());
  game.subscribe(({ moves }) => moves && keepDraft());

  addEventListener("hashchange", openLink);
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    void openFile(file);
  });
  addEventListener("paste", ({ target, clipboardData }) => {
    const text = clipboardData?.getData("text");
    const isElsewhere = target instanceof Element && target.closest("input, textarea, dialog");
    if (!text || isElsewhere || !box.offsetParent) return;
    if (/^\s*[lurd][lurd\s]*$/i.test(text)) return void followMoves(text.replace(/\s/g, ""));
    box.value = text;
    void readBox(true);
  });

  return {
    box: field("Level text", box),
    picker: fileButton("Open file", openFile),
    openText: (text: string) => shelf.choose(() => take("Your level", text)),
    openLink,
    keepDraft,
    /** A text of another puzzle that was typed, not pasted, is recognised only when it is to be solved. */
    handOverBox: () => handOver(box.value),
  };
}
