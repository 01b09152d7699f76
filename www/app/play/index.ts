import { levels, solve } from "../../lib/index.js";
import { button, field, h } from "../dom.js";
import type { Mount } from "../view.js";

export const mount: Mount = (root) => {
  const [text, answer] = [h("textarea", { rows: 12 }), h("textarea", { readOnly: true })];
  const run = async () => {
    if ((await levels(text.value)).length) answer.value = (await solve(text.value)).solution ?? "";
  };
  root.append(field("Level text", text), button("Solve", run, "primary"), field("Solution", answer));
  return {};
};
