/** The page's element with this id. */
export function element<T extends HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as T;
}

/** Tells the person what is going on, or what went wrong. */
export function say(message: unknown): void {
  element("message").textContent = message instanceof Error ? `Error: ${message.message}` : String(message);
}
