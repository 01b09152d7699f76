import { mount as mountPlay } from "./play/index.js";
import type { Mount } from "./view.js";

/** The views in the order of their tabs, each at `#name`. All but the first load on their first visit. */
export const VIEWS: { name: string; title: string; load(): Promise<{ mount: Mount }> }[] = [
  { name: "play", title: "Play", load: async () => ({ mount: mountPlay }) },
  { name: "editor", title: "Editor", load: () => import("./editor/index.js") },
  { name: "puzzles", title: "Puzzles", load: () => import("./puzzles/index.js") },
  { name: "lab", title: "Lab", load: () => import("./lab/index.js") },
];
