// A level and its solution in a URL fragment: `#level=1.` and then JSON, deflated, in base64url.

import type { Assistant } from "../../lib/assist.js";
import { levels } from "../../lib/index.js";
import { describeFaults, type Level } from "./collections.js";

const VERSION = 1;
/** Above the largest board with the longest solution. A short link could otherwise inflate to gigabytes. */
const MOST_BYTES = 12 * 2 ** 20;

export async function writeLink({ title, author, board }: Level, solution?: string): Promise<string> {
  const json = JSON.stringify({ board, title: title || undefined, author: author || undefined, solution });
  const packed = new Blob([json]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const data = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${location.href.split("#")[0]}#level=${VERSION}.${data}`;
}

/** Deflate's own checksum finds what a mail program has cut off or changed. */
async function unpack(data: string): Promise<Record<string, unknown>> {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError("too large");
      output.enqueue(chunk);
    },
  });
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit),
  ).json();
}

/** Rejects with a message for the person if the link does not hold a valid level. */
export async function readLink(fragment: string, rules: Assistant): Promise<Level> {
  const [, version, data = ""] = fragment.match(/^#level=(\d+)\.(.*)$/) ?? [];
  if (Number(version) > VERSION) throw new Error("this link was made by a newer version of kura; reload the page");
  const damaged = (cause: string) => new Error(`this link is damaged: ${cause}`);
  const { board, title = "", author = "", solution } = (await unpack(data).catch(() => undefined)) ?? {};
  if (typeof board !== "string" || typeof title !== "string" || typeof author !== "string") {
    throw damaged("part of it is missing or changed. Ask for it again, and copy all of it");
  }
  const [level] = await levels(board);
  if (!level || level.errors.length > 0)
    throw damaged(`its level is not valid. ${describeFaults(level?.errors ?? [])}`);
  const played = solution === undefined ? undefined : await rules.play(level.board, String(solution));
  if (played?.solved === false) throw damaged("its solution does not solve its level");
  return { board: level.board, title, author, solution: played?.moves, errors: [] };
}
