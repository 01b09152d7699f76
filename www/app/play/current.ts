let chosen = { title: "", board: "" };

/** The level chosen in the Play view, for the other views to start from. */
export function currentLevel(): { title: string; board: string } {
  return chosen;
}

export function setCurrentLevel(title: string, board: string): void {
  chosen = { title, board };
}
