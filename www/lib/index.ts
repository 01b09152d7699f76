// kura-solver: solve, play and check Sokoban levels. All the work happens in workers.
// Every entry of the package exports what this file does. pool/index.ts says how to add a call.

export { type ConvertOptions, convert } from "./convert.js";
export { decode } from "./decode.js";
export { type GeneratedLevel, type GenerateOptions, generate } from "./generate.js";
export { type OptimizeOptions, optimize } from "./optimize.js";
export { levels, step, validate } from "./play.js";
export { poolSize, releaseWorkers } from "./pool/pool.js";
export type * from "./puzzle-view.js";
export { detect, shuffle, solve } from "./puzzles.js";
export type * from "./types.js";
