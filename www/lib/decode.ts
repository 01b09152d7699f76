// From a file's bytes to its text. src/bin/kura/decode.rs takes the same steps in the same order.

/** The bytes that are looked at to guess a code page. */
const SAMPLE = 1 << 16;
const MAX_BYTES = 64 << 20;

/**
 * Code pages, each with what is common in its languages and rare when another page is misread as it.
 * Of those that fit equally well, the first wins.
 */
const CODE_PAGES: [label: string, common: RegExp, trust?: number][] = [
  // Accented letters stand among plain ones.
  ["windows-1252", /(?<![^\0-\x7f])[\xa0-\xff–—‘’“”…€™œŒ]{1,2}(?![^\0-\x7f])/g],
  ["windows-1250", /(?<![^\0-\x7f])[\xc0-\u017e©–„“”]{1,3}(?![^\0-\x7f])/g],
  ["windows-1251", /(?<![A-Za-zЁА-яё])(?:[ЁА-Я]?[а-яё]+|[ЁА-Я]{1,3})(?![A-Za-zЁА-яё])|[©«»№–—]/g],
  ["shift_jis", /[\u3000-\u30ff\uff01-\uff5e]|[\u4e00-\u9fff](?=[\u4e00-\u9fff]*[\u3041-\u30ff])/g],
  // Korean is the one of these with spaces between its words.
  ["euc-kr", /[가-힣]+ (?=[가-힣])|(?<=[가-힣] )[가-힣]+/g],
  // Nearly any two bytes are a character here, so fitting proves little.
  ["gbk", /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]/g, 0.7],
];

/** The text of a level file: UTF-8 or UTF-16 with or without a byte-order mark, or a legacy code page. */
export function decode(input: ArrayBuffer | ArrayBufferView): string {
  const isBuffer = Object.prototype.toString.call(input) === "[object ArrayBuffer]";
  if (!isBuffer && !ArrayBuffer.isView(input)) throw new TypeError("bytes must be an ArrayBuffer or a typed array");
  const bytes = ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input);
  if (bytes.length > MAX_BYTES) throw new RangeError("the file is over the limit of 64 MB");
  return decodeAs(markedEncoding(bytes) ?? unmarkedUtf16(bytes) ?? asciiBasedEncoding(bytes), bytes);
}

function decodeAs(label: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(label);
  // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses the curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

/** Boards are ASCII, so in UTF-16 every other byte of them is 0. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE);
  const oddOverEven = sample.reduce((sum, byte, at) => (byte === 0 ? sum + (at % 2 ? 1 : -1) : sum), 0);
  if (Math.abs(oddOverEven) <= sample.length / 8) return undefined;
  return oddOverEven > 0 ? "utf-16le" : "utf-16be";
}

function asciiBasedEncoding(bytes: Uint8Array): string {
  let start = 0;
  while (start < bytes.length && (bytes[start] ?? 0) < 0x80) start++;
  const sample = bytes.subarray(Math.max(start - 16, 0)).subarray(0, SAMPLE);
  const text = decodeAs("utf-8", sample);
  // A replacement character that is really in the file is no damage.
  const written = sample.filter((byte, at) => byte === 0xef && sample[at + 1] === 0xbf && sample[at + 2] === 0xbd);
  const broken = length(text, /\ufffd/g) - written.length;
  if (length(text, /[^\0-\x7f]/g) - broken >= 2 * broken) return "utf-8";
  return declaredEncoding(bytes) ?? guessedEncoding(sample, broken);
}

/** The code page that an XML declaration names. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w:.-]+)/.exec(decodeAs("utf-8", bytes.subarray(0, 200)))?.[1];
  try {
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith("utf-") ? undefined : encoding;
  } catch {
    return undefined;
  }
}

function guessedEncoding(sample: Uint8Array, broken: number): string {
  let best = { label: "windows-1252", fit: 0 };
  // Two non-breaking spaces are one character in several Asian encodings, which would bend a row.
  if (sample.filter((byte) => byte === 0xa0).length * 2 > broken) return best.label;
  for (const [label, common, trust = 1] of CODE_PAGES) {
    const text = decodeAs(label, sample);
    const recognised = length((text.match(common) ?? []).join(""), /[^\0-\x7f]/g);
    const fit = (trust * recognised) / length(text, /[^\0-\x7f]/g);
    if (fit > best.fit + 0.1) best = { label, fit };
  }
  return best.label;
}

/** How many characters of `text` match. */
function length(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, "").length;
}
