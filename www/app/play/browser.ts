// The collection browser. Only the cards in sight exist, so the size of a collection does not matter.

import { fit, PALETTES, Painter, readScene } from "../../lib/view/index.js";
import { button, count, describeError, field, h, ICONS, iconButton, openDialog, select } from "../dom.js";
import { currentShade } from "../theme.js";
import { type Collection, type Level, listCollections, MINE, nameLevel, openCollection } from "./collections.js";
import { type Best, describeBest, digest, isBest } from "./records.js";
import type { Shelf } from "./shelf.js";
import "./browser.css";

/** In CSS pixels, with the gap between cards. */
const CARD = { leastWidth: 156, height: 176 };
const THUMBNAIL = { width: 132, height: 104 };

function drawThumbnail(painter: Painter, board: string): HTMLCanvasElement {
  const [width, height] = [
    Math.round(THUMBNAIL.width * devicePixelRatio),
    Math.round(THUMBNAIL.height * devicePixelRatio),
  ];
  const [canvas, scene] = [h("canvas", { width, height }), readScene(board)];
  // Hundreds of small pictures are quicker drawn by the processor than each sent to the graphics card.
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  if (pen) painter.still(pen, scene, fit(scene, width, height, 20 * devicePixelRatio));
  return canvas;
}

export async function openBrowser(shelf: Shelf): Promise<void> {
  const { store } = shelf;
  const [listed, stored] = await Promise.all([listCollections(store), store.entries<Best>("best/")]);
  const bests = new Map(stored.filter(([, best]) => isBest(best)));
  const bestOf = ({ board }: Level) => bests.get(`best/${digest(board)}`);
  const painter = new Painter(PALETTES[currentShade()]);
  const picker = select(Object.fromEntries(listed.map(({ id, name }) => [id, name])), shelf.collection.id);
  const filter = h("input", { type: "search", placeholder: "Number or title" });
  const summary = h("p", { className: "muted", role: "status" });
  const sheet = h("div", { role: "list", "aria-label": "Levels" });
  const scroller = h("div", { className: "levels" }, sheet);
  const cards = new Map<number, HTMLElement>();
  let collection = shelf.collection;
  /** The indices of the levels that pass the filter. */
  let found: number[] = [];
  let columns = 1;

  async function remove(key: string, name: string): Promise<void> {
    if (!confirm(`Remove ${name} from this browser?`)) return;
    await store.delete(key);
    dialog.close();
    if (shelf.collection.id === collection.id) await shelf.resume();
    await openBrowser(shelf);
  }

  function makeCard(place: number): HTMLElement {
    const index = found[place] as number;
    const level = collection.levels[index] as Level;
    const [best, name] = [bestOf(level), nameLevel(level, index)];
    const open = button("", () => {
      dialog.close();
      return shelf.choose(() => ({ collection, index }));
    });
    const note = level.errors.length
      ? h("small", { className: "bad" }, "Not valid")
      : h("small", { className: "good" }, best ? `✓ ${describeBest(best)}` : "");
    open.append(drawThumbnail(painter, level.board), h("span", {}, name), note);
    if (collection.id === shelf.collection.id && index === shelf.index) open.ariaCurrent = "true";
    const discard =
      collection.id === MINE &&
      iconButton(`Remove ${name}`, ICONS.close, () => remove(`level/${digest(level.board)}`, name));
    const card = h(
      "div",
      { role: "listitem", "aria-posinset": `${place + 1}`, "aria-setsize": `${found.length}` },
      open,
      discard,
    );
    const [left, top] = [(100 * (place % columns)) / columns, Math.floor(place / columns) * CARD.height];
    Object.assign(card.style, {
      left: `${left}%`,
      top: `${top}px`,
      width: `${100 / columns}%`,
      height: `${CARD.height}px`,
    });
    return card;
  }

  /** Keeps a spare row on each side, so that Tab always finds a next card. */
  function showCards(): void {
    const first = Math.max(0, Math.floor(scroller.scrollTop / CARD.height) - 1) * columns;
    const end = Math.min(
      found.length,
      (Math.ceil((scroller.scrollTop + scroller.clientHeight) / CARD.height) + 1) * columns,
    );
    for (const [place, card] of cards) if ((place < first || place >= end) && cards.delete(place)) card.remove();
    for (let place = first; place < end; place++) {
      if (cards.has(place)) continue;
      const [card, before] = [makeCard(place), cards.get(place - 1)];
      cards.set(place, card);
      if (before) before.after(card);
      else sheet.prepend(card);
    }
  }

  function layOut(placeInSight: number): void {
    columns = Math.max(1, Math.floor(scroller.clientWidth / CARD.leastWidth));
    cards.clear();
    sheet.replaceChildren();
    sheet.style.height = `${Math.ceil(found.length / columns) * CARD.height}px`;
    scroller.scrollTop = (Math.floor(placeInSight / columns) - 1) * CARD.height;
    showCards();
  }

  function show(shown: Collection): void {
    collection = shown;
    const words = filter.value.trim().toLowerCase();
    found = [...shown.levels.entries()]
      .filter(([index, level]) => nameLevel(level, index).toLowerCase().includes(words))
      .map(([index]) => index);
    const solved = bests.size && shown.levels.filter(bestOf).length;
    const about = `${count(shown.levels.length, "level")} ${shown.credit ?? ""}`.trim();
    const empty = shown.id === MINE ? "The levels that you make, paste, open or generate are kept here." : "No levels.";
    summary.textContent = shown.levels.length
      ? `${about}, ${solved} solved${words ? `, ${found.length} found` : ""}`
      : empty;
    discardAll.hidden = !shown.id.startsWith("collection/");
    layOut(shown.id === shelf.collection.id ? found.indexOf(shelf.index) : 0);
  }

  const discardAll = button("Remove collection", () => remove(collection.id, collection.name));
  picker.onchange = async () => {
    const id = picker.value;
    summary.textContent = "Loading…";
    try {
      const opened = await openCollection(store, id);
      if (id === picker.value) show(opened ?? { id, name: "", levels: [] });
    } catch (error) {
      summary.textContent = describeError(error);
    }
  };
  filter.oninput = () => show(collection);
  scroller.onscroll = showCards;
  const controls = h("div", { className: "row fill" }, field("Collection", picker), field("Find", filter));
  const dialog = openDialog(
    "Choose a level",
    controls,
    h("div", { className: "row summary" }, summary, discardAll),
    scroller,
  );
  dialog.classList.add("browser");
  show(collection);
  scroller.querySelector<HTMLElement>("[aria-current]")?.focus();
  const sizes = new ResizeObserver(() => {
    const isSameGrid = columns === Math.max(1, Math.floor(scroller.clientWidth / CARD.leastWidth));
    if (isSameGrid) showCards();
    else layOut(Math.min(...cards.keys()) + 2 * columns);
  });
  sizes.observe(scroller);
  dialog.addEventListener("close", () => sizes.disconnect());
}
