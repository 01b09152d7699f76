// What the lab offers, as the Rust side describes it, and the calls that only this view makes.

import type { PuzzleName, PuzzleOptions, SolveOptions, SolveResult } from "../../lib/index.js";
import { call, type Held, hold } from "../../lib/pool/index.js";

export interface Choice {
  name: string;
  about: string;
  admissible: boolean | null;
}

export interface Setting {
  name: string;
  about: string;
  /** The first is the default. */
  choices: Choice[];
}

export interface Catalogue {
  puzzle: PuzzleName;
  settings: Setting[];
  presets: { name: string; about: string; repeats: number }[];
  cuts: string[];
}

export interface Configuration {
  label: string;
  /** Each setting that applies, with its value. */
  values: [string, string][];
  seeded: boolean;
}

/** A search just after it has taken a node. Squares are numbered row by row. */
export interface Frame {
  picture: { board: string; dead: number[]; matching: [number, number][] } | null;
  g: number;
  h: number;
  depth: number;
  bound: number | null;
  frontier: number;
  expanded: number;
  generated: number;
  result: SolveResult | null;
}

export function loadCatalogues(): Promise<Catalogue[]> {
  return call("full", "labCatalogues", []);
}

/** Every sensible combination of the values ticked. It rejects a value that fits none. */
export function gridOf(puzzle: PuzzleName, ticked: [string, string[]][]): Promise<Configuration[]> {
  return call("full", "labGrid", [puzzle, ticked.map(([name, values]) => `${name}=${values.join()}`).join(" ")]);
}

export function presetOf(puzzle: PuzzleName, name: string): Promise<Configuration[]> {
  return call("full", "labPreset", [puzzle, name]);
}

export function optionsFor({ values, seeded }: Configuration, reading: PuzzleOptions, seed = 1): SolveOptions {
  const { algorithm, heuristic, ...settings } = Object.fromEntries(values);
  return { ...reading, algorithm, heuristic, settings, seed: seeded ? seed : undefined } as SolveOptions;
}

/** A search in a worker of its own, whose method `step` takes some nodes and gives a `Frame`. */
export function holdStepper(board: string, options: SolveOptions, signal: AbortSignal): Promise<Held> {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return hold("full", "labStepper", [board, 1, Object.fromEntries(given)], signal);
}
