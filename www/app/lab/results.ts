// The tables and plots of a comparison.

import type { SolveResult } from "../../lib/index.js";
import { count, h } from "../dom.js";
import type { Configuration } from "./catalogue.js";
import { mountPlot, swatch } from "./plot.js";
import { average, type Measure, type Plan, solvedIn, type Trial } from "./runs.js";
import { type Cell, type Column, mountTable } from "./table.js";

const expanded: Measure = ({ stats }) => stats.expanded;
const milliseconds: Measure = ({ stats }) => stats.seconds * 1000;

/** A heading, what it means, its decimals, and its measure. */
type Figure = [string, string, number, Measure];

const FIGURES: Figure[] = [
  ["Expanded", "Nodes whose moves were listed", 0, expanded],
  ["ms", "Milliseconds", 1, milliseconds],
  ["Length", "Steps of the solution: pushes or moves", 1, ({ search }) => search?.length],
  ["Generated", "Moves listed", 0, ({ stats }) => stats.generated],
  ["Frontier", "The most nodes that waited at once", 0, ({ stats }) => stats.frontier],
  ["Depth", "The deepest node taken", 1, ({ search }) => search?.depth],
  ["Branching", "The effective branching factor", 2, ({ search }) => search?.branching],
  ["MB", "Megabytes in the search's tables", 1, ({ stats }) => stats.memory / 2 ** 20],
];

/** A row's results, in a group for each level. */
interface Measured {
  configuration: Configuration;
  groups: SolveResult[][];
}

function figureColumn([title, about, maximumFractionDigits, measure]: Figure): Column<Measured> {
  const { format } = new Intl.NumberFormat("en", { maximumFractionDigits });
  const cell = ({ groups }: Measured): Cell => {
    const { mean, deviation } = average(groups, measure);
    if (mean === undefined) return { content: "–" };
    return { content: format(mean) + (deviation === undefined ? "" : ` ± ${format(deviation)}`), value: mean };
  };
  return { title, about, cell };
}

function statusOf(trial: Trial): string {
  const [first] = trial.results.values();
  if (trial.seeds > 1) return `${solvedIn(trial).length} of ${trial.results.size} solved`;
  return first?.optimal ? "optimal" : (first?.status ?? "");
}

const words = (text: string): Cell => ({ content: text, value: text });

export function mountResults() {
  const summary = mountTable<Measured & { results: SolveResult[] }>("Results by configuration");
  const details = mountTable<Measured & { trial: Trial }>("Results by level");
  const [nodes, time] = [mountPlot("Nodes expanded"), mountPlot("Milliseconds")];
  const note = h("p", { className: "muted" });
  const detailsCard = h("section", { className: "card" }, h("h2", {}, "Each level"), details.element);
  const plots = h("section", { className: "card lab-plots" }, nodes.element, time.element);
  let shown: Plan | undefined;

  function setColumns({ configurations, catalogue }: Plan): void {
    const name: Column<Measured> = {
      title: "Configuration",
      isWords: true,
      cell({ configuration }) {
        const index = configurations.indexOf(configuration);
        const number = h("span", { className: "muted" }, `${index + 1} `);
        return { content: h("span", {}, swatch(index), number, configuration.label), value: index };
      },
    };
    const tally = (title: string, test: (result: SolveResult) => boolean) => ({
      title,
      cell({ results }: { results: SolveResult[] }): Cell {
        const value = results.filter(test).length;
        return { content: results.length > 0 ? `${value}/${results.length}` : "–", value };
      },
    });
    const figures = FIGURES.map(figureColumn);
    const cuts = catalogue.cuts.map((kind) =>
      figureColumn([`Cut: ${kind}`, "Positions pruned", 0, ({ search }) => search?.cuts[kind]]),
    );
    summary.setColumns([
      name,
      tally("Solved", ({ status }) => status === "solved"),
      tally("Optimal", ({ optimal }) => optimal),
      ...figures,
    ]);
    details.setColumns([
      {
        title: "Level",
        cell: ({ trial: { level } }) => ({
          content: h("span", { title: level.title }, `${level.level}`),
          value: level.level,
        }),
      },
      name,
      { title: "Status", isWords: true, cell: ({ trial }) => words(statusOf(trial)) },
      ...figures,
      ...cuts,
    ]);
  }

  function show(plan: Plan, trials: Trial[]): void {
    if (plan !== shown) setColumns(plan);
    shown = plan;
    const begun = trials.filter(({ results }) => results.size > 0);
    const columns = plan.configurations.map((configuration) =>
      trials.filter((one) => one.configuration === configuration),
    );
    // Means over each one's own levels would punish the configuration that solves the hard ones.
    const solvers = columns
      .map((column) => column.map((trial) => solvedIn(trial).length > 0))
      .filter((all) => all.includes(true));
    const isCommon = plan.levels.map((_, index) => solvers.every((solved) => solved[index]));
    const common = isCommon.filter(Boolean).length;
    summary.setRows(
      plan.configurations.map((configuration, index) => {
        const column = columns[index] ?? [];
        const groups = column.filter((_, level) => common === 0 || isCommon[level]).map(solvedIn);
        return { configuration, groups, results: column.flatMap(({ results }) => [...results.values()]) };
      }),
    );
    const scope =
      common > 0
        ? `the ${count(common, "level")} solved by every configuration that solved any`
        : "each configuration's solved levels";
    const deviation = trials.some(({ seeds }) => seeds > 1) ? " ± is the standard deviation between seeds." : "";
    note.textContent = solvers.length > 0 ? `Means over ${scope}.${deviation}` : "";
    detailsCard.hidden = begun.length === 0;
    details.setRows(
      begun.map((trial) => {
        const solved = solvedIn(trial);
        return {
          trial,
          configuration: trial.configuration,
          groups: [solved.length > 0 ? solved : [...trial.results.values()]],
        };
      }),
    );
    for (const [plot, measure, least] of [
      [nodes, expanded, 1],
      [time, milliseconds, 0.1],
    ] as const) {
      const value = (trial: Trial) => {
        const { mean } = average([solvedIn(trial)], measure);
        // A logarithmic axis has no zero.
        return mean === undefined ? null : Math.max(mean, least);
      };
      plot.show({ levels: plan.levels.map(({ level }) => level), series: columns.map((column) => column.map(value)) });
    }
  }

  return { summary: [summary.element, note], cards: [plots, detailsCard], show };
}
