// A table that is sorted by a click on a heading, and keeps its order as rows arrive.

import { button, count, h } from "../dom.js";

export interface Cell {
  content: Node | string;
  /** What it is sorted by. A cell without comes last in either direction. */
  value?: number | string | undefined;
}

export interface Column<Row> {
  title: string;
  about?: string;
  isWords?: boolean;
  cell(row: Row): Cell;
}

const PAGE = 100;

export function mountTable<Row>(name: string) {
  const [head, body] = [h("tr"), h("tbody")];
  const more = button("", () => {
    limit += 5 * PAGE;
    paint();
  });
  more.hidden = true;
  const table = h("table", { "aria-label": name }, h("thead", {}, head), body);
  let columns: Column<Row>[] = [];
  let rows: Row[] = [];
  let sorting: { column: Column<Row>; sign: number } | undefined;
  let limit = PAGE;

  function sorted(): Row[] {
    if (!sorting) return rows;
    const { column, sign } = sorting;
    const keyed = rows.map((row) => ({ row, value: column.cell(row).value }));
    keyed.sort(({ value: a }, { value: b }) => {
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      return sign * (a < b ? -1 : Number(a > b));
    });
    return keyed.map(({ row }) => row);
  }

  function paint(): void {
    const cells = (row: Row) =>
      columns.map((c) => h("td", { className: c.isWords ? "words" : "" }, c.cell(row).content));
    const shown = sorted().slice(0, limit);
    body.replaceChildren(...shown.map((row) => h("tr", {}, ...cells(row))));
    more.hidden = rows.length <= limit;
    more.textContent = `Show more of the ${count(rows.length, "row")}`;
  }

  function heading(column: Column<Row>): HTMLElement {
    const sort = button(column.title, () => {
      sorting = { column, sign: sorting?.column === column ? -sorting.sign : 1 };
      for (const other of head.children) other.ariaSort = null;
      cell.ariaSort = sorting.sign > 0 ? "ascending" : "descending";
      paint();
    });
    const cell = h("th", { scope: "col", className: column.isWords ? "words" : "", title: column.about ?? "" }, sort);
    return cell;
  }

  return {
    element: h("div", { className: "stack" }, h("div", { className: "lab-table" }, table), more),
    setColumns(next: Column<Row>[]): void {
      [columns, sorting, limit] = [next, undefined, PAGE];
      head.replaceChildren(...columns.map(heading));
    },
    setRows(next: Row[]): void {
      rows = next;
      paint();
    },
  };
}
