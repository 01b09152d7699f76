/** Draws a board, given as level text, on whole device pixels. */
export function paint(canvas: HTMLCanvasElement, board: string): void {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const rows = board.split("\n");
  const columns = Math.max(...rows.map((row) => row.length));
  const size = Math.floor(Math.min(canvas.width / columns, canvas.height / rows.length, 80 * devicePixelRatio));
  pen.translate((canvas.width - columns * size) >> 1, (canvas.height - rows.length * size) >> 1);
  const shape = (x: number, y: number, colour: string, inset: number, radius: number) => {
    const margin = Math.round(size * inset);
    pen.fillStyle = colour;
    pen.beginPath();
    pen.roundRect(x * size + margin, y * size + margin, size - 2 * margin, size - 2 * margin, size * radius);
    pen.fill();
  };
  for (const [y, row] of rows.entries()) {
    for (const [x, symbol] of [...row].entries()) {
      if (symbol === "#") shape(x, y, "#66707d", 0, 0);
      if (symbol === "$" || symbol === "*") shape(x, y, symbol === "$" ? "#d39a48" : "#3f9d73", 0.08, 0.12);
      if (symbol === "@" || symbol === "+") shape(x, y, "#3874c9", 0.14, 0.5);
      if (".*+".includes(symbol)) shape(x, y, symbol === "." ? "#3f9d73" : "#ffffff", 0.37, 0.5);
    }
  }
}
