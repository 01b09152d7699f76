// Checks what a caller passes, so that a wrong option is named before any worker starts.

type Check = (name: string, value: unknown) => void;

function ofType(type: string): Check {
  return (name, value) => {
    if (typeof value !== type) throw new TypeError(`${name} must be a ${type}`);
  };
}

function numberThat(passes: (value: number) => boolean, wanted: string): Check {
  return (name, value) => {
    ofType("number")(name, value);
    if (!passes(value as number)) throw new RangeError(`${name} must be ${wanted}`);
  };
}

function wholeUpTo(most: number): Check {
  return numberThat(
    (value) => Number.isInteger(value) && value >= 1 && value <= most,
    `a whole number from 1 to ${most}`,
  );
}

function oneOf(...choices: string[]): Check {
  return (name, value) => {
    ofType("string")(name, value);
    if (!choices.includes(value as string)) throw new RangeError(`${name} must be one of: ${choices.join(", ")}`);
  };
}

const boardSide = numberThat(
  (side) => Number.isInteger(side) && side >= 5 && side <= 16,
  "a whole number from 5 to 16",
);

const CHECKS = {
  level: wholeUpTo(2 ** 31),
  objective: oneOf("any", "pushes", "moves"),
  time: numberThat((seconds) => seconds > 0, "a number of seconds above 0"),
  memory: numberThat((megabytes) => megabytes >= 1 && Number.isFinite(megabytes), "a number of megabytes, at least 1"),
  workers: wholeUpTo(64),
  puzzle: oneOf("sokoban", "tiles", "rush", "wappo", "theseus"),
  goal: ofType("string"),
  algorithm: ofType("string"),
  heuristic: ofType("string"),
  settings: (name, value) => {
    if (value === null || Object.getPrototypeOf(value) !== Object.prototype)
      throw new TypeError(`${name} must be an object`);
    for (const [setting, choice] of Object.entries(value as object)) ofType("string")(`${name}.${setting}`, choice);
  },
  solution: ofType("string"),
  format: oneOf("xsb", "sok", "slc", "rle"),
  seed: numberThat((seed) => Number.isSafeInteger(seed) && seed >= 0, "a whole number, 0 or more"),
  width: boardSide,
  height: boardSide,
  boxes: wholeUpTo(12),
  difficulty: oneOf("easy", "medium", "hard"),
  onProgress: ofType("function"),
  signal: (name, value) => {
    if (!(value instanceof AbortSignal)) throw new TypeError(`${name} must be an AbortSignal`);
  },
} satisfies Record<string, Check>;

type OptionName = keyof typeof CHECKS;

/** The options that say how to read a text. `solve`, `step`, `validate` and `levels` all take them. */
export const PUZZLE_OPTIONS: OptionName[] = ["puzzle", "goal"];

export const SOLVE_OPTIONS: OptionName[] = [
  "level",
  "objective",
  "time",
  "memory",
  "workers",
  "algorithm",
  "heuristic",
  "settings",
  "seed",
  "signal",
  "onProgress",
  ...PUZZLE_OPTIONS,
];

export const checkText: Check = ofType("string");

/** Throws a TypeError or RangeError that names the first wrong option. */
export function checkOptions(options: unknown, known: OptionName[]): void {
  if (typeof options !== "object" || options === null) throw new TypeError("options must be an object");
  for (const [name, value] of Object.entries(options)) {
    const option = known.find((option) => option === name);
    if (!option) throw new TypeError(`${name} is not an option; the options are ${known.join(", ")}`);
    if (value !== undefined) CHECKS[option](name, value);
  }
}
