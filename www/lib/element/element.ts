import { releaseWorkers, solve } from "../index.js";
import { type Board, type Change, describeMoves, describeScene, mountBoard, type Theme } from "../view/index.js";
import { Game, type Position } from "./game.js";
import { Panel } from "./panel.js";
import { readLevelText, readSolution } from "./source.js";

const REPLAY_MS = 140;
const SOLVE_SECONDS = 60;

/** A server has no HTMLElement to extend. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? class {};

let boardsInPage = 0;

/** A Sokoban level to play, solve or replay. docs/embedding.md lists its attributes and events. */
export class KuraBoard extends Base {
  static readonly observedAttributes = ["src", "level", "solution", "controls", "theme", "readonly"];

  readonly #panel = new Panel(this.attachShadow({ mode: "open" }), {
    undo: () => void this.undo(),
    restart: () => void this.restart(),
    togglePlay: () => (this.#playing ? this.stop() : void this.play()),
  });
  readonly #textWatcher = new MutationObserver(() => this.#load());
  #view: Board | undefined;
  #game: Game | undefined;
  /** The text and number of the level in play. A board that is only moved in its page keeps its game. */
  #source = "";
  #loading: AbortController | undefined;
  #playing: AbortController | undefined;
  /** Changes to the game wait here for those before them, so that no fast key is lost. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor() {
    super();
    this.#panel.canvas.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** Where the game stands, once the level has loaded. */
  get position(): Position | undefined {
    return this.#game?.position;
  }

  /** Makes moves, in LURD, up to the first that is illegal. Resolves to whether all were made. */
  async move(moves: string): Promise<boolean> {
    this.stop();
    const areMade = await this.#inTurn(async (game) => {
      for (const letter of moves) if (!(await this.#step(game, letter, false))) return false;
      return true;
    });
    return areMade ?? false;
  }

  async undo(): Promise<void> {
    this.stop();
    await this.#inTurn((game) => {
      const moves = game.undo();
      if (moves) this.#changed(game, { moves, undone: true });
    });
  }

  async restart(): Promise<void> {
    this.stop();
    await this.#inTurn((game) => this.#rewind(game));
  }

  /** Replays `solution`, or without one, solves the position and plays that. Resolves when it ends or is stopped. */
  async play(): Promise<void> {
    this.stop();
    const playing = new AbortController();
    this.#playing = playing;
    this.#updatePanel();
    await this.#inTurn((game) => this.#replay(game, playing.signal), playing.signal);
    if (this.#playing === playing) this.#playing = undefined;
    this.#updatePanel();
  }

  /** Ends a search or a replay. */
  stop(): void {
    if (!this.#playing) return;
    this.#playing.abort();
    this.#playing = undefined;
    this.#panel.say("");
    this.#updatePanel();
  }

  override focus(options?: FocusOptions): void {
    this.#panel.canvas.focus(options);
  }

  connectedCallback(): void {
    boardsInPage++;
    // The parser connects an element before it has read the element's text.
    this.#textWatcher.observe(this, { childList: true, characterData: true, subtree: true });
    this.#mount();
    this.#load();
  }

  disconnectedCallback(): void {
    boardsInPage--;
    this.stop();
    this.#loading?.abort();
    this.#textWatcher.disconnect();
    this.#view?.destroy();
    this.#view = undefined;
    // Boards share their workers, so the last to leave frees them.
    void this.#queue.then(() => boardsInPage === 0 && releaseWorkers());
  }

  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (!this.#view || before === after) return;
    if (name === "src" || name === "level") this.#load();
    else if (name === "theme") this.#view.setTheme(this.#theme);
    else if (name === "readonly") this.#mount();
    else if (name === "solution") this.stop();
    this.#updatePanel();
  }

  get #theme(): Theme {
    const theme = this.getAttribute("theme");
    return theme === "light" || theme === "dark" ? theme : "auto";
  }

  #mount(): void {
    const isPlayable = !this.hasAttribute("readonly");
    const input = { onMove: (way: string) => this.#onMove(way), onTap: (square: number) => this.#onTap(square) };
    this.#view?.destroy();
    this.#view = mountBoard(this.#panel.canvas, {
      theme: this.#theme,
      onAnnounce: (text) => this.#panel.announce(text),
      ...(isPlayable && input),
    });
    this.#panel.setPlayable(isPlayable);
    this.#draw({ moves: "" });
  }

  #load(): void {
    this.stop();
    this.#loading?.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    void this.#enqueue(signal, async () => {
      try {
        await this.#open(signal);
      } catch (error) {
        if (!signal.aborted) this.#begin(undefined, "");
        throw error;
      }
    });
  }

  async #open(signal: AbortSignal): Promise<void> {
    const [text, level] = [await readLevelText(this, signal), Number(this.getAttribute("level") ?? 1)];
    const source = `${level}\n${text}`;
    if (signal.aborted || source === this.#source) return;
    // An element with no text yet is no fault: a framework may be about to fill it.
    const game = text.trim() || this.getAttribute("src") ? await Game.open(text, level) : undefined;
    if (signal.aborted) return;
    this.#begin(game, source);
    if (!game) return;
    this.#emit("kura-load", game.position);
    if (this.hasAttribute("autoplay")) void this.play();
  }

  #begin(game: Game | undefined, source: string): void {
    this.#game = game;
    this.#source = source;
    this.#draw({ moves: "" });
  }

  /** Runs a task after those before it. A failure is shown and reported, unless the task was called off. */
  #enqueue<T>(signal: AbortSignal | undefined, task: () => T | Promise<T>): Promise<T | undefined> {
    const done = this.#queue
      .then(() => (signal?.aborted ? undefined : task()))
      .catch(({ message }: Error) => {
        if (signal?.aborted) return undefined;
        this.#panel.say(message.charAt(0).toUpperCase() + message.slice(1), true);
        this.#emit("kura-error", { message });
        return undefined;
      });
    this.#queue = done;
    return done;
  }

  #inTurn<T>(task: (game: Game) => T | Promise<T>, signal?: AbortSignal): Promise<T | undefined> {
    return this.#enqueue(signal, () => (this.#game && this.#view ? task(this.#game) : undefined));
  }

  async #replay(game: Game, signal: AbortSignal): Promise<void> {
    const given = readSolution(this);
    const { history, solved } = game.position;
    // A replay that was stopped goes on from there.
    if (solved || (given && !given.toLowerCase().startsWith(history.toLowerCase()))) this.#rewind(game);
    const moves = given?.slice(game.position.moves) ?? (await this.#search(game, signal));
    for (const letter of moves) {
      await new Promise((resume) => setTimeout(resume, REPLAY_MS));
      if (signal.aborted) return;
      if (!(await this.#step(game, letter, true))) {
        throw new Error(`move ${game.position.moves + 1} of the solution is illegal`);
      }
    }
  }

  async #search(game: Game, signal: AbortSignal): Promise<string> {
    this.#panel.say("Solving…");
    const { status, solution } = await solve(game.state.board, { time: SOLVE_SECONDS, signal });
    if (status === "unsolvable") this.#panel.say("There is no solution from here.");
    else this.#panel.say(status === "solved" ? "" : `The solver ran out of ${status === "memory" ? status : "time"}.`);
    return solution ?? "";
  }

  async #step(game: Game, letter: string, isReplayed: boolean): Promise<boolean> {
    if (!(await game.move(letter, isReplayed))) return false;
    const { position } = game;
    this.#changed(game, { moves: position.history.slice(-1), ...(isReplayed && { strideMs: REPLAY_MS }) });
    if (position.solved) this.#emit("kura-win", position);
    return true;
  }

  #rewind(game: Game): void {
    if (game.position.moves === 0) return;
    game.restart();
    this.#changed(game, { moves: "" });
  }

  #changed(game: Game, change: Change): void {
    this.#draw(change);
    if (change.moves && this.#view && !this.#playing) {
      this.#panel.announce(describeMoves(this.#view.scene, change.moves, change.undone));
    }
    this.#emit("kura-move", game.position);
  }

  #draw(change: Change): void {
    const [view, game] = [this.#view, this.#game];
    view?.show(game?.state.board ?? "", change);
    if (view && game) {
      view.mark({ faults: game.state.deadlockSquares?.map(([row, column]) => row * view.scene.width + column) });
      this.#panel.fit(view.scene, `${game.title || "Sokoban"}. ${describeScene(view.scene)}`);
    }
    this.#panel.say(game?.state.solved ? "Level complete!" : "");
    this.#updatePanel();
  }

  #updatePanel(): void {
    const playLabel = this.#playing ? "Stop" : this.getAttribute("solution") ? "Play" : "Solve";
    this.#panel.update({ position: this.position, hasControls: this.hasAttribute("controls"), playLabel });
  }

  #onMove(direction: string): void {
    this.stop();
    void this.#inTurn((game) => game.state.solved || this.#step(game, direction, false));
  }

  /** A tap takes one step toward the square. */
  #onTap(square: number): void {
    if (!this.#view) return;
    const { player, width } = this.#view.scene;
    const across = (square % width) - (player % width);
    const down = Math.floor(square / width) - Math.floor(player / width);
    if (Math.abs(across) > Math.abs(down)) this.#onMove(across > 0 ? "r" : "l");
    else if (down !== 0) this.#onMove(down > 0 ? "d" : "u");
  }

  #onKey(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
    if (key === "z" || (isPlain && (key === "u" || key === "backspace"))) void this.undo();
    else if (isPlain && key === "r") void this.restart();
    else return;
    event.preventDefault();
  }

  #emit(type: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}
