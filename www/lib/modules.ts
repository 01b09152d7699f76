import type { ModuleName } from "./worker/protocol.js";

/** The options that the core module serves only when they are absent or have this value. */
const CORE_VALUES = new Map<string, unknown>([
  ["objective", "any"],
  ["algorithm", "auto"],
  ["heuristic", undefined],
  ["settings", undefined],
  ["seed", undefined],
  ["puzzle", "sokoban"],
  ["goal", undefined],
]);

/** The smaller module that can serve a call with these options. */
export function moduleFor(options: object): ModuleName {
  const needsFull = Object.entries(options).some(
    ([name, value]) => value !== undefined && CORE_VALUES.has(name) && value !== CORE_VALUES.get(name),
  );
  return needsFull ? "full" : "core";
}
