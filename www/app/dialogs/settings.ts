import { exportAll, importAll } from "../backup.js";
import { button, count, describeError, download, field, fileButton, h, openDialog, select } from "../dom.js";
import { readSettings, SETTINGS_KEY, type Settings } from "../settings.js";
import type { Store } from "../storage.js";

export async function openSettings(store: Store): Promise<void> {
  const settings = await readSettings(store);
  const change = (part: object) => store.update<Partial<Settings>>(SETTINGS_KEY, (old) => ({ ...old, ...part }));
  const theme = select({ auto: "Same as the system", light: "Light", dark: "Dark" }, settings.theme);
  theme.onchange = () => change({ theme: theme.value });
  const warnings = h("input", { type: "checkbox", checked: settings.warnings });
  warnings.onchange = () => change({ warnings: warnings.checked });
  const status = h("p", { className: "status", role: "status" });

  async function importFile(file: File): Promise<void> {
    try {
      const { taken, refused } = await importAll(store, file);
      const rest = refused.length
        ? ` Left out as damaged: ${count(refused.length, "record")}, first ${refused[0]}.`
        : "";
      status.textContent = `Imported ${count(taken, "record")}.${rest}`;
    } catch (error) {
      status.textContent = describeError(error);
    }
  }

  const save = async () => download("kura-progress.json", await exportAll(store), "application/json");
  openDialog(
    "Settings",
    field("Theme", theme),
    h("label", { className: "row" }, warnings, "Warn of deadlocks"),
    h("h3", {}, "Your progress"),
    h(
      "p",
      { className: "muted" },
      "Your results, solutions and levels stay in this browser. Export them to keep a copy, or to take them elsewhere. Importing adds to what is here.",
    ),
    h("div", { className: "row fill" }, button("Export progress", save), fileButton("Import progress", importFile)),
    status,
  );
}
