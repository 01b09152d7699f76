// The page's theme. It lives on the root element as `data-theme`, always `light` or `dark`.

export type Shade = "light" | "dark";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const listeners = new Set<(shade: Shade) => void>();
let chosen: Shade | "auto" = "auto";

export function currentShade(): Shade {
  return chosen === "auto" ? (prefersDark.matches ? "dark" : "light") : chosen;
}

/** Calls `listener` now, and whenever the theme changes. A canvas repaints then. */
export function watchShade(listener: (shade: Shade) => void): void {
  listeners.add(listener);
  listener(currentShade());
}

export function chooseTheme(theme: Shade | "auto"): void {
  chosen = theme;
  for (const listener of listeners) listener(currentShade());
}

watchShade((shade) => document.documentElement.setAttribute("data-theme", shade));
prefersDark.addEventListener("change", () => chooseTheme(chosen));
