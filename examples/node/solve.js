// Solves every level of a file, several at a time.

import { readFile } from "node:fs/promises";
import { levels, solve } from "kura-solver";

const entries = await levels(await readFile(process.argv[2], "utf8"));
const results = await Promise.all(entries.map(({ board }) => solve(board, { time: 10 })));
for (const [index, { status, solution }] of results.entries()) console.log(index + 1, solution ?? status);
