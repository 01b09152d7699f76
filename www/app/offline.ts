/** The first view and its first moves get the connection to themselves. */
const DELAY_MS = 3000;

/** Has the service worker store the whole site, for visits without a connection. */
export function keepOffline(notify: (message: string) => void): void {
  // Plain HTTP and some private windows have no service workers. The site then works only online.
  if (!("serviceWorker" in navigator)) return;
  const { serviceWorker } = navigator;
  let isKept = serviceWorker.controller !== null;
  serviceWorker.oncontrollerchange = () => {
    if (isKept) notify("A new version of kura is ready. Reload the page to use it.");
    isKept = true;
  };
  setTimeout(async () => {
    try {
      await serviceWorker.register("./service-worker.js");
      serviceWorker.controller?.postMessage(import.meta.url);
    } catch {
      // The browser has refused, or there is no connection. The next visit tries again.
    }
  }, DELAY_MS);
}
