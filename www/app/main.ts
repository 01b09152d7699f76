// The shell: the tabs, the messages, and the views behind them.

import { describeError, element, h } from "./dom.js";
import { currentLevel } from "./play/current.js";
import { watchSettings } from "./settings.js";
import { openStore } from "./storage.js";
import { chooseTheme } from "./theme.js";
import type { View, ViewContext } from "./view.js";
import { VIEWS } from "./views.js";

const tabs = VIEWS.map(({ name, title, load }) => ({
  name,
  load,
  link: h("a", { href: `#${name}` }, title),
  root: h("div", { className: "view", hidden: true }),
  view: undefined as Promise<View> | undefined,
}));
type Tab = (typeof tabs)[number];
let wanted: Tab | undefined;
let shown: View | undefined;

function notify(message: unknown): void {
  element("notice").hidden = false;
  element("notice-text").textContent = describeError(message);
}

const context: ViewContext = {
  store: openStore(notify),
  notify,
  announce: (text) => element("announcer").replaceChildren(h("p", {}, text)),
  async open(name, text) {
    const tab = tabs.find((tab) => tab.name === name);
    if (!tab) throw new Error(`the page has no view called ${name}`);
    if (tab !== wanted) history.pushState(null, "", `#${name}`);
    const view = await visit(tab);
    if (text !== undefined) view?.open?.(text);
  },
  currentLevel,
};

function mount(tab: Tab): Promise<View> {
  tab.view ??= tab.load().then(
    (module) => module.mount(tab.root, context),
    (cause) => {
      tab.view = undefined;
      throw new Error("this part of the page failed to load; check the connection and reload", { cause });
    },
  );
  return tab.view;
}

async function visit(tab: Tab): Promise<View | undefined> {
  wanted = tab;
  const view = await mount(tab);
  if (wanted !== tab) return undefined;
  for (const { root, link } of tabs) {
    root.hidden = root !== tab.root;
    link.ariaCurrent = root.hidden ? null : "page";
  }
  if (view !== shown) {
    shown?.hide?.();
    shown = view;
    scrollTo(0, 0);
    view.show?.();
  }
  return view;
}

function route(): void {
  void visit(tabs.find(({ name }) => location.hash === `#${name}`) ?? (tabs[0] as Tab));
}

/** Whether the control with the focus, or an open dialog, has its own use for a key. */
function isSpokenFor({ key, target }: KeyboardEvent): boolean {
  if (document.querySelector("dialog[open]")) return true;
  if (!(target instanceof HTMLElement)) return false;
  if (target.matches("[type=range], [type=radio], [type=checkbox]")) return /^(Arrow|Home|End|Page| )/.test(key);
  if (target.matches("button, a, summary")) return key === "Enter" || key === " ";
  return target.matches("input, textarea, select") || target.isContentEditable;
}

element("tabs").append(...tabs.map(({ link }) => link));
element("views").append(...tabs.map(({ root }) => root));
element("dismiss").onclick = () => {
  element("notice").hidden = true;
};
element("help").onclick = async () => (await import("./dialogs/help.js")).openHelp();
element("settings").onclick = async () => (await import("./dialogs/settings.js")).openSettings(context.store);
addEventListener("keydown", (event) => event.defaultPrevented || isSpokenFor(event) || shown?.onKey?.(event));
addEventListener("hashchange", route);
addEventListener("unhandledrejection", ({ reason }) => reason?.name === "AbortError" || notify(reason));
watchSettings(context.store, ({ theme }) => chooseTheme(theme));
// The other views ask the first for its level, so it is always there.
void mount(tabs[0] as Tab);
route();
