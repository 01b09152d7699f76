// The messages between the library and its workers.

/** `play` reads and plays Sokoban, `core` also solves it quickly, and `full` has everything. */
export type ModuleName = "play" | "core" | "full";

export interface Call {
  /**
   * `export` calls one of the module's exports. `keep` does too, and keeps the object that it returns.
   * `method` calls a method of that object.
   */
  kind: "export" | "keep" | "method";
  name: string;
  args: unknown[];
}

export type Request =
  /** `module` is a WebAssembly.Module, a name that Node's types lack. */
  | { kind: "start"; name: ModuleName; module: object }
  /** `cancel` drops a job, and `stop` asks it for its best so far. */
  | { kind: "cancel" | "stop"; id: number }
  /** Another search of the same level has found this. */
  | { kind: "offer"; id: number; solution: string }
  /** Another search of the same level has sent this. */
  | { kind: "news"; id: number; words: Uint32Array }
  | (Call & { id: number });

export type Reply =
  | { kind: "ready" }
  | { kind: "progress"; id: number; value: unknown }
  /** For the other searches of the same level. */
  | { kind: "news"; id: number; words: Uint32Array }
  /** The result that stands if the worker dies. */
  | { kind: "fallback"; id: number; value: unknown }
  /** `bytes` is the size of the module's memory, which never shrinks. */
  | { kind: "result"; id: number; value: unknown; bytes: number }
  /** The call's arguments were wrong, and the worker is unharmed. */
  | { kind: "refused"; id: number; message: string }
  /** The worker cannot be used again. `id` is the call at fault, if there is one. */
  | { kind: "crashed"; id?: number; message: string; isOutOfMemory?: boolean };
