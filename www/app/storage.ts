// Versioned records in IndexedDB. No call rejects: what cannot be saved is kept until the tab closes.

import * as idb from "idb-keyval";

export const RECORD_VERSION = 1;

interface Stored {
  version: number;
  value: unknown;
}

/** Values are plain JSON, so that they can be exported. A file can put anything here: check what you read. */
export interface Store {
  get<T>(key: string): Promise<T | undefined>;
  set(key: string, value: unknown): Promise<void>;
  /** Reads and writes in one transaction, so that two tabs cannot lose each other's changes. */
  update<T>(key: string, change: (old: T | undefined) => T): Promise<T>;
  delete(key: string): Promise<void>;
  /** The records whose keys start with `prefix`. */
  entries<T>(prefix: string): Promise<[string, T][]>;
  /** Calls `listener` with the key of each record written, by this tab or another. */
  subscribe(listener: (key: string) => void): void;
}

class NewerRecord extends Error {}

function explain(error: unknown): string {
  const cause =
    error instanceof NewerRecord
      ? "A newer version of kura has saved data here: reload the page"
      : `This browser's storage is ${(error as Error | undefined)?.name === "QuotaExceededError" ? "full" : "blocked"}`;
  return `${cause}. You can play on, but new progress lasts only until this tab closes. Settings can export it.`;
}

export function openStore(onProblem: (message: string) => void): Store {
  const unsaved = new Map<string, unknown>();
  const listeners = new Set<(key: string) => void>();
  const tabs = new BroadcastChannel("kura");
  let table: idb.UseStore | undefined;
  let told = "";

  async function attempt<T>(work: (table: idb.UseStore) => Promise<T>): Promise<T | undefined> {
    try {
      table ??= idb.createStore("kura", "records");
      return await work(table);
    } catch (error) {
      const message = explain(error);
      if (message !== told) onProblem(message);
      told = message;
      return undefined;
    }
  }

  function tell(key: string): void {
    for (const listener of listeners) listener(key);
  }
  tabs.onmessage = ({ data }) => tell(data);

  const read = (record?: Stored) => (record?.version === RECORD_VERSION ? record.value : undefined);
  const store: Store = {
    async get<T>(key: string) {
      return (unsaved.get(key) ?? read(await attempt((table) => idb.get(key, table)))) as T | undefined;
    },
    async set(key, value) {
      await store.update(key, () => value);
    },
    async update<T>(key: string, change: (old: T | undefined) => T) {
      let old: unknown;
      let value: T | undefined;
      const write = (record?: Stored): Stored => {
        if (record && record.version > RECORD_VERSION) throw new NewerRecord();
        old = read(record);
        value = change((unsaved.get(key) ?? old) as T | undefined);
        return { version: RECORD_VERSION, value };
      };
      if (await attempt((table) => idb.update(key, write, table).then(() => true))) {
        unsaved.delete(key);
        tabs.postMessage(key);
      } else {
        value = change((unsaved.get(key) ?? old) as T | undefined);
        unsaved.set(key, value);
      }
      tell(key);
      return value as T;
    },
    async delete(key) {
      unsaved.delete(key);
      await attempt((table) => idb.del(key, table));
      tabs.postMessage(key);
      tell(key);
    },
    async entries<T>(prefix: string) {
      const range = () => IDBKeyRange.bound(prefix, `${prefix}\uffff`);
      const list = (rows: IDBObjectStore) =>
        Promise.all([idb.promisifyRequest(rows.getAllKeys(range())), idb.promisifyRequest(rows.getAll(range()))]);
      const [keys = [], records = []] = (await attempt((table) => table("readonly", list))) ?? [];
      const found = new Map(keys.map((key, index) => [String(key), read(records[index])]));
      for (const [key, value] of unsaved) if (key.startsWith(prefix)) found.set(key, value);
      return [...found].filter(([, value]) => value !== undefined) as [string, T][];
    },
    subscribe: (listener) => void listeners.add(listener),
  };
  return store;
}
