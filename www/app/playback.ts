import { element, say } from "./dom.js";
import type { Game } from "./game.js";

/** Shows a solution, and plays it on the game's board. */
export function mountPlayback(game: Game): { show(solution: string | undefined): void; pause(): void } {
  const box = element<HTMLTextAreaElement>("solution");
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function forward(): Promise<void> {
    if (!box.value.startsWith(game.lurd)) await game.travel(-Infinity);
    const letter = box.value[game.lurd.length];
    if (letter) await game.move(letter);
  }

  function pause(): void {
    clearTimeout(timer);
    timer = undefined;
    element("play").textContent = "Play";
  }

  function play(): void {
    element("play").textContent = "Pause";
    const own = setTimeout(
      async () => {
        await forward();
        if (timer === own) (game.lurd === box.value ? pause : play)();
      },
      1000 / 2 ** element<HTMLInputElement>("speed").valueAsNumber,
    );
    timer = own;
  }

  element("play").onclick = async () => {
    if (timer) return pause();
    if (game.lurd === box.value) await game.travel(-Infinity);
    play();
  };
  element("forward").onclick = () => {
    pause();
    forward();
  };
  element("back").onclick = () => {
    pause();
    game.travel(-1);
  };
  element("copy").onclick = () => navigator.clipboard.writeText(box.value).then(() => say("Copied."), say);
  return {
    pause,
    show(solution) {
      pause();
      box.value = solution ?? "";
      element("answer").hidden = solution === undefined;
      // A game of the person's own is not thrown away unasked.
      if (solution && game.lurd === "") play();
    },
  };
}
