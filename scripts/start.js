// npm start: builds the site, serves it on this machine and opens it.

import "./build.js";
import { siteConfig } from "./site.js";

const { preview } = await import("vite");
const port = Number(process.env.PORT ?? 5173);
const server = await preview({ ...siteConfig, preview: { port, open: process.stdout.isTTY && !process.env.CI } });
console.log(`kura is at ${server.resolvedUrls?.local[0]}`);
