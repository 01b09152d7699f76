// What the shell and its views know of each other. A view's module exports `mount`.

import type { Store } from "./storage.js";

export interface ViewContext {
  /** Shared by all views, so a view starts its keys with its own name. */
  store: Store;
  /** Shows a message or an error above the view, until it is dismissed. */
  notify(message: unknown): void;
  /** Says something to a screen reader. */
  announce(text: string): void;
  /** Goes to a view, and hands it a text if one is given. */
  open(view: string, text?: string): Promise<void>;
  /** The Sokoban level that is chosen in the Play view. */
  currentLevel(): { title: string; board: string };
}

/** A view is mounted once, on its first visit, and is only hidden when the person leaves it. */
export interface View {
  /** Takes a text that another view has handed over. */
  open?(text: string): void;
  /** Called on each visit, the first too. */
  show?(): void;
  /** The time to stop searches and playback. */
  hide?(): void;
  /** A key pressed while the view is shown, unless a text box, another control or a dialog has a use for it. */
  onKey?(event: KeyboardEvent): void;
}

export type Mount = (root: HTMLElement, context: ViewContext) => View;
