// The messages between the library and its workers.

/** A call of one of the module's exports. One that returns a job is driven until it has a result. */
export interface Request {
  id: number;
  name: string;
  args: unknown[];
}

export type Reply =
  | { id: number; kind: "result"; value: unknown }
  | { id: number; kind: "progress"; value: unknown }
  /** `fatal` says that the worker cannot be used again. */
  | { id: number; kind: "error"; name: string; message: string; fatal: boolean };
