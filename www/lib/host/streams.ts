// Sorts a WebAssembly module's bytes into streams by their meaning, and puts them together again.
// The solver's copies for each size of board have the same instructions with other numbers, so LZMA
// packs the streams a sixth smaller than the module.

const [REST, LOCALS, OFFSETS, CONSTANTS, CALLS, LABELS, SIZES, DECLARATIONS] = [0, 1, 2, 3, 4, 5, 6, 7];
const STREAMS = [REST, LOCALS, OFFSETS, CONSTANTS, CALLS, LABELS, SIZES, DECLARATIONS];
/** The module's length, and where each stream starts. */
const HEADER = 4 * (1 + STREAMS.length);
/** The last few locals used go with the instructions, which predict them. Three pack best. */
const NEAR = 3;
const [PREAMBLE, CODE_SECTION] = [8, 10];
/** Instructions followed by a number that has no stream of its own. */
const WITH_ONE_NUMBER = [2, 3, 4, 0x23, 0x24, 0x25, 0x26, 0x3f, 0x40, 0x42, 0xd0, 0xd2];

interface Tape {
  bytes: Uint8Array<ArrayBuffer>;
  at: number;
}

/** Copies a module to its streams or back, by one walk through its grammar. */
class Copier {
  /** The function's locals, the last used first. A stream has their places here, which repeat far more. */
  #recent: number[] = [];

  constructor(
    readonly module: Tape,
    readonly streams: Tape[],
    readonly isJoining: boolean,
  ) {}

  #read(stream: number): number {
    const tape = this.isJoining ? (this.streams[stream] as Tape) : this.module;
    return tape.bytes[tape.at++] ?? 0;
  }

  #write(stream: number, byte: number): void {
    const tape = this.isJoining ? this.module : (this.streams[stream] as Tape);
    tape.bytes[tape.at++] = byte;
  }

  #byte(stream = REST): number {
    const byte = this.#read(stream);
    this.#write(stream, byte);
    return byte;
  }

  #bytes(count: number): void {
    for (let left = count; left > 0; left--) this.#byte();
  }

  /** Numbers have seven bits in each byte, and the eighth says that more follow. This keeps their bytes as they are. */
  #number(stream = REST): number {
    for (let [value, shift] = [0, 0]; ; shift += 7) {
      const byte = this.#byte(stream);
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }

  #readNumber(stream: number): number {
    let value = 0;
    for (let [byte, shift] = [128, 0]; byte >= 128; shift += 7) {
      byte = this.#read(stream);
      value |= (byte & 127) << shift;
    }
    return value;
  }

  #writeNumber(stream: number, value: number): void {
    let rest = value;
    for (; rest >= 128; rest >>= 7) this.#write(stream, rest | 128);
    this.#write(stream, rest);
  }

  #local(): void {
    const recent = this.#recent;
    let given = this.#readNumber(REST);
    if (this.isJoining && given === NEAR) given = this.#readNumber(LOCALS);
    while (recent.length <= given) recent.push(recent.length);
    const place = this.isJoining ? given : recent.indexOf(given);
    const local = recent[place] as number;
    for (let at = place; at > 0; at--) recent[at] = recent[at - 1] as number;
    recent[0] = local;
    this.#writeNumber(REST, this.isJoining ? local : Math.min(place, NEAR));
    if (!this.isJoining && place >= NEAR) this.#writeNumber(LOCALS, place);
  }

  #memoryAccess(): void {
    this.#number();
    this.#number(OFFSETS);
  }

  #vectorInstruction(): void {
    const code = this.#number();
    if (code <= 11 || (code >= 84 && code <= 93)) this.#memoryAccess();
    if (code === 12 || code === 13) this.#bytes(16);
    if ((code >= 21 && code <= 34) || (code >= 84 && code <= 91)) this.#byte();
  }

  /** The codes are those of the WebAssembly specification's binary format. */
  #instruction(): void {
    const code = this.#byte();
    if (code >= 0x20 && code <= 0x22) this.#local();
    else if (code === 0x41) this.#number(CONSTANTS);
    else if (code >= 0x28 && code <= 0x3e) this.#memoryAccess();
    else if (code === 0x0c || code === 0x0d) this.#number(LABELS);
    else if (code === 0x0e) for (let left = this.#number(LABELS); left >= 0; left--) this.#number(LABELS);
    else if (code === 0x10) this.#number(CALLS);
    else if (code === 0xfd) this.#vectorInstruction();
    else if (code === 0x43 || code === 0x44) this.#bytes(code === 0x43 ? 4 : 8);
    else if (code === 0x11 || code === 0x1c) for (const _ of [1, 2]) this.#number();
    else if (code === 0xfc) {
      const extended = this.#number();
      if (extended >= 8) this.#number();
      if (extended >= 8 && extended <= 14 && extended % 2 === 0) this.#number();
    } else if (WITH_ONE_NUMBER.includes(code)) this.#number();
  }

  #function(): void {
    const end = this.#number(SIZES) + this.module.at;
    for (let left = 2 * this.#number(DECLARATIONS); left > 0; left--) this.#number(DECLARATIONS);
    this.#recent = [];
    while (this.module.at < end) this.#instruction();
  }

  copy(): void {
    this.#bytes(PREAMBLE);
    while (this.module.at < this.module.bytes.length) {
      const [section, size] = [this.#byte(), this.#number()];
      if (section === CODE_SECTION) for (let left = this.#number(); left > 0; left--) this.#function();
      else this.#bytes(size);
    }
  }
}

export function splitModule(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const streams = STREAMS.map(() => ({ bytes: new Uint8Array(bytes.length), at: 0 }));
  new Copier({ bytes, at: 0 }, streams, false).copy();
  const split = new Uint8Array(streams.reduce((sum, { at }) => sum + at, HEADER));
  const header = new DataView(split.buffer);
  header.setUint32(0, bytes.length);
  let start = HEADER;
  for (const [index, stream] of streams.entries()) {
    header.setUint32(4 + 4 * index, start);
    split.set(stream.bytes.subarray(0, stream.at), start);
    start += stream.at;
  }
  return split;
}

export function joinModule(split: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const header = new DataView(split.buffer, split.byteOffset);
  const module = { bytes: new Uint8Array(header.getUint32(0)), at: 0 };
  const streams = STREAMS.map((stream) => ({ bytes: split, at: header.getUint32(4 + 4 * stream) }));
  new Copier(module, streams, true).copy();
  return module.bytes;
}
