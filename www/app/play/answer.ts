// The box that holds a solution, and what can be done with it.

import { button, copyButton, field, h } from "../dom.js";
import type { Line } from "./game.js";
import type { Parts } from "./parts.js";
import { type Answer, digest, isAnswer, isLine } from "./records.js";

export interface AnswerBox {
  element: HTMLElement;
  readonly solution: string | undefined;
  hide(): void;
  /** Shows a solution of the level in play. */
  display(answer: Answer): void;
  /** Shows and stores a solution of the level in play. */
  show(answer: Answer): void;
  /** Puts a solution on the timeline and plays it from a move on. The person's own line is set aside. */
  watch(solution: string, from?: number, isOwn?: boolean): Promise<void>;
}

export function mountAnswer({ context: { store }, game, shelf, playback }: Parts): AnswerBox {
  const text = h("textarea", { readOnly: true, rows: 3 });
  const proof = h("span", { className: "badge" });
  const replay = button("Watch", () => box.watch(text.value));
  const panel = h(
    "div",
    { className: "stack answer", hidden: true },
    field("Solution", text),
    proof,
    h("div", { className: "row fill" }, replay, copyButton(text)),
  );
  const resume = button("Back to my moves", async () => {
    playback.pause();
    const line = aside;
    setAside(ownLine());
    await game.load(line);
  });
  let aside: Line | undefined;

  function ownLine(): Line | undefined {
    const { line } = game;
    return line.moves && line.helpedFrom === undefined ? line : undefined;
  }

  function setAside(line: Line | undefined): void {
    const key = `aside/${digest(game.board)}`;
    [aside, resume.hidden] = [line, !line];
    void (line ? store.set(key, line) : store.delete(key));
  }

  function display({ solution, proven }: Answer): void {
    text.value = solution;
    proof.textContent = `✓ Proven: fewest ${proven}`;
    proof.hidden = !proven;
    panel.hidden = false;
  }

  const box: AnswerBox = {
    element: h("div", { className: "contents" }, panel, resume),
    get solution() {
      return panel.hidden ? undefined : text.value;
    },
    hide() {
      panel.hidden = true;
    },
    display,
    show(answer) {
      display(answer);
      // A proof can take hours, and a quick search should not replace it.
      const keep = (old?: Answer) => (isAnswer(old) && old.proven && !answer.proven ? old : answer);
      void store.update(`answer/${digest(game.board)}`, keep);
    },
    async watch(solution, from = 0, isOwn = false) {
      const line = ownLine();
      if (line && line.moves !== solution) setAside(line);
      await game.load({ moves: solution, played: from, helpedFrom: isOwn ? undefined : from });
      playback.play();
    },
  };

  resume.hidden = true;
  shelf.subscribe(async () => {
    const { level } = shelf;
    panel.hidden = resume.hidden = true;
    if (!level) return;
    const id = digest(level.board);
    const [stored, line] = await Promise.all([store.get<Answer>(`answer/${id}`), store.get<Line>(`aside/${id}`)]);
    if (isLine(line) && level === shelf.level) [aside, resume.hidden] = [line, false];
    const answer = isAnswer(stored) ? stored : level.solution ? { solution: level.solution } : undefined;
    const played = answer && (await game.assistant.play(level.board, answer.solution));
    if (played?.solved && level === shelf.level && panel.hidden) display({ ...answer, solution: played.moves });
  });
  return box;
}
