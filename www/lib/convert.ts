import { checkOptions, checkText } from "./options.js";
import { call } from "./pool/index.js";

export interface ConvertOptions {
  /** The default is `xsb`. `sok` and `rle` keep stored solutions. */
  format?: "xsb" | "sok" | "slc" | "rle";
}

/** Writes the levels of a text in another format. A board that cannot be read rejects with a RangeError. */
export async function convert(text: string, options: ConvertOptions = {}): Promise<string> {
  checkText("text", text);
  checkOptions(options, ["format"]);
  return call("full", "convert", [text, options.format ?? "xsb"]);
}
