// How smooth the page stays: its frames while it solves, scrolls and plays, and the delay of a key.
// Usage: npm run build && node bench/frames.js [SECONDS]

import { readFileSync } from "node:fs";
import { launch, serve } from "../tests/browser/harness.js";
import { ROOM, SCREENS, Visit } from "../tests/browser/visit.js";

const seconds = Number(process.argv[2] ?? 10);
const [site, browser] = await Promise.all([serve("dist/site"), launch()]);
const page = await browser.newPage({ ...SCREENS.desktop, serviceWorkers: "block" });
const visit = new Visit(page, "desktop");

function report(name, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => `${sorted[Math.floor(share * (sorted.length - 1))].toFixed(1)} ms`;
  console.log(`${name}: median ${at(0.5)}, 99th percentile ${at(0.99)}, longest ${at(1)} (of ${times.length})`);
}

/** The gaps between frames, while each frame scrolls the collection browser by some pixels. */
function frames(scroll = 0) {
  return page.evaluate(
    async ([duration, pixels]) => {
      const frame = () => new Promise(requestAnimationFrame);
      const times = [await frame()];
      while (times.at(-1) - times[0] < duration) {
        document.querySelector(".levels")?.scrollBy(0, pixels);
        times.push(await frame());
      }
      return times.slice(1).map((time, index) => time - times[index]);
    },
    [1000 * seconds, scroll],
  );
}

/** Reports the frames, and the CPU time of each task on the page's thread, which other programs do not disturb. */
async function measure(name, action) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  report(`frames while ${name}`, await action());
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = new Set(traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(({ tid }) => tid));
  const tasks = traceEvents.filter(({ name, tid, tdur }) => name === "RunTask" && threads.has(tid) && tdur);
  report(
    `CPU time of a task while ${name}`,
    tasks.map(({ tdur }) => tdur / 1000),
  );
}

/** The times from a key to the move being made. The next frame shows it. */
function keyDelays() {
  return page.evaluate(async () => {
    const delays = [];
    for (let press = 0; press < 100; press++) {
      const start = performance.now();
      await new Promise((resolve) => {
        new MutationObserver(resolve).observe(document.querySelector(".counters p"), { childList: true });
        dispatchEvent(new KeyboardEvent("keydown", { key: press % 2 ? "ArrowLeft" : "ArrowRight" }));
      });
      delays.push(performance.now() - start);
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
    return delays;
  });
}

try {
  await page.goto(site.url);
  await visit.counts(0);
  await visit.paste(readFileSync("tests/fixtures/hard.xsb", "utf8"));
  await measure("solving", async () => (await Promise.all([frames(), visit.press("Solve")]))[0]);
  report("key to move while solving", await keyDelays());
  await visit.press("Stop");

  await visit.chooseFile("Open file", "many.xsb", `${ROOM}\n\n`.repeat(10_000));
  await visit.see("many.xsb");
  await visit.press(/Choose a level/);
  await visit.see("10,000 levels");
  await measure("scrolling 10,000 levels", () => frames(60));
} finally {
  await browser.close();
  site.close();
}
