// Plots levels solved against the time allowed for each, as SVG on standard output.
//
//   node bench/plot.js runs.json > plot.svg
//
// runs.json: { "collection": { "levels": 90, "solvers": { "name": [seconds of each solved level] } } }

import { readFileSync } from "node:fs";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [430, 320, 48, 410, 36, 268];
const DECADES = [0.001, 0.01, 0.1, 1, 10, 100];
const LINES = ['stroke="#17734f"', 'stroke="#a8540f" stroke-dasharray="6 3"'];

const label = (x, y, anchor, text) => `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;

function panel([name, { levels, solvers }], index) {
  const x = (seconds) => (LEFT + ((Math.log10(Math.max(seconds, 0.001)) + 3) / 5.3) * (RIGHT - LEFT)).toFixed(1);
  const y = (solved) => (BOTTOM - (solved / levels) * (BOTTOM - TOP)).toFixed(1);
  const ticks = Array.from({ length: 6 }, (_, step) => Math.round((levels * step) / 5));
  const curves = Object.entries(solvers).map(([solver, times], rank) => {
    const steps = times.toSorted((a, b) => a - b).map((seconds, solved) => `H${x(seconds)}V${y(solved + 1)}`);
    const row = BOTTOM - 34 + rank * 18;
    const path = `M${LEFT} ${BOTTOM}${steps.join("")}M${RIGHT - 130} ${row - 4}h24`;
    const legend = label(RIGHT - 100, row, "start", `${solver}: ${times.length}`);
    return `<path d="${path}" fill="none" stroke-width="2" ${LINES[rank]}/>${legend}`;
  });
  const grid = [
    ...DECADES.map((at) => `M${x(at)} ${TOP}V${BOTTOM}`),
    ...ticks.map((at) => `M${LEFT} ${y(at)}H${RIGHT}`),
  ];
  return [
    `<g transform="translate(${index * WIDTH})"><path d="${grid.join("")}" stroke="#ddd"/>`,
    label(WIDTH / 2, 20, "middle", `${name}: levels solved, of ${levels}`),
    label(WIDTH / 2, HEIGHT - 12, "middle", "seconds allowed for each level"),
    ...DECADES.map((at) => label(x(at), BOTTOM + 18, "middle", at)),
    ...ticks.map((at) => label(LEFT - 8, Number(y(at)) + 4, "end", at)),
    ...curves,
    "</g>",
  ].join("\n");
}

const panels = Object.entries(JSON.parse(readFileSync(process.argv[2], "utf8"))).map(panel);
console.log(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${panels.length * WIDTH} ${HEIGHT}"
 font-family="sans-serif" font-size="13" fill="#222"><title>Levels solved against time</title>
<rect width="100%" height="100%" fill="#fff"/>\n${panels.join("\n")}\n</svg>`);
