import type { Store } from "./storage.js";

export interface Settings {
  theme: "auto" | "light" | "dark";
  /** Whether the boxes of a deadlock are marked. */
  warnings: boolean;
}

export const SETTINGS_KEY = "settings";

export async function readSettings(store: Store): Promise<Settings> {
  const { theme, warnings } = (await store.get<Partial<Settings>>(SETTINGS_KEY)) ?? {};
  return { theme: theme === "light" || theme === "dark" ? theme : "auto", warnings: warnings !== false };
}

/** Calls `listener` with the settings, and again whenever any tab changes them. */
export function watchSettings(store: Store, listener: (settings: Settings) => void): void {
  void readSettings(store).then(listener);
  store.subscribe((key) => key === SETTINGS_KEY && void readSettings(store).then(listener));
}
