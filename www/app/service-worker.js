// @ts-nocheck: a service worker's globals clash with those of the page, which the rest of the folder uses.
// Keeps one whole version of the site. scripts/site.js puts VERSION and FILES (path to digest) in front.

const PREFIX = `kura ${registration.scope} `;
const CACHE = PREFIX + VERSION;
const ADDRESSES = new Set(Object.keys(FILES).map((path) => new URL(path, registration.scope).href));

/** All or nothing. The digests refuse a site that is half way through being replaced. */
async function store() {
  const requests = Object.entries(FILES).map(([path, integrity]) => {
    return new Request(path, { integrity, cache: path.startsWith("assets/") ? "default" : "reload" });
  });
  await (await caches.open(CACHE)).addAll(requests);
  await skipWaiting();
}

/** An asset's name holds its digest, so a tab that still runs an older version finds its own files. */
async function respond(request, address) {
  const own = await caches.match(address, { cacheName: CACHE, ignoreVary: true });
  const response = own ?? (await caches.match(address, { ignoreVary: true }));
  // Some hosts redirect index.html to its folder, and a navigation refuses a response that says so.
  return response?.redirected ? new Response(response.body, response) : (response ?? fetch(request));
}

/** Drops the older versions once the only tab runs this one. */
async function tidy(scriptOfTab) {
  const tabs = await clients.matchAll({ type: "window", includeUncontrolled: true });
  if (tabs.filter(({ url }) => url.startsWith(registration.scope)).length > 1 || !ADDRESSES.has(scriptOfTab)) return;
  const names = (await caches.keys()).filter((name) => name.startsWith(PREFIX));
  await Promise.all(names.slice(0, Math.max(0, names.indexOf(CACHE))).map((name) => caches.delete(name)));
}

addEventListener("install", (event) => event.waitUntil(store()));
addEventListener("activate", (event) => event.waitUntil(clients.claim()));
addEventListener("message", (event) => event.waitUntil(tidy(event.data)));
addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  const isOurs = ADDRESSES.has(address) || address.startsWith(`${registration.scope}assets/`);
  if (isOurs && event.request.method === "GET") event.respondWith(respond(event.request, address));
});
