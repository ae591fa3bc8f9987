// Calls Hayagriva, which interprets CSL. server/citation-engine is the other side, and has the same types.

/** An element of CSL's XML. Attributes start with `@`, and each child under `$value` is wrapped in its tag's name. */
// biome-ignore lint/suspicious/noExplicitAny: CSL's schema is the engine's to check.
export type Element = Record<string, any>;

/** A work, in CSL's JSON. */
export type Item = Record<string, unknown>;

export interface Cite {
  /** Its place among the items. */
  item: number;
  locator?: [label: string, text: string] | undefined;
}

export interface Rendering {
  style: Element;
  locale: string;
  items: Item[];
  citations: { note?: number | undefined; cites: Cite[] }[];
}

export type Output =
  | { text: string; format: string[]; href: string | null }
  | {
      role: "names" | "name" | "date" | "number" | "cite" | null;
      index: number | null;
      display: string | null;
      children: Output[];
    };

interface Calls {
  styleNames: [null, { id: string; names: string[]; title: string }[]];
  carriedStyle: [name: string, style: Element];
  parseStyle: [xml: string, style: Element];
  locales: [language: string, locales: Element[]];
  render: [Rendering, { citations: Output[][]; references: { id: string; content: Output[] }[] }];
}

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  answer(address: number, length: number): bigint;
  release(address: number, length: number): void;
}

export class Engine {
  private readonly module: WebAssembly.Module;
  private exports: Exports | undefined;

  constructor(wasm: Uint8Array) {
    this.module = new WebAssembly.Module(wasm as Uint8Array<ArrayBuffer>);
  }

  /** Throws what the engine says is wrong, or that it stopped. */
  call<K extends keyof Calls>(name: K, argument: Calls[K][0]): Calls[K][1] {
    const exports = this.exports ?? (new WebAssembly.Instance(this.module).exports as unknown as Exports);
    // A panic leaves the engine's memory in any state, so it is used again only after a call that ended.
    this.exports = undefined;
    const wellFormed = (_: string, value: unknown): unknown =>
      typeof value === "string" ? value.toWellFormed() : value;
    const request = new TextEncoder().encode(JSON.stringify({ [name]: argument }, wellFormed));
    const address = exports.reserve(request.length) >>> 0;
    new Uint8Array(exports.memory.buffer, address, request.length).set(request);
    const answer = BigInt.asUintN(64, exports.answer(address, request.length));
    const [start, length] = [Number(answer >> 32n), Number(BigInt.asUintN(32, answer))];
    const { value, error } = JSON.parse(new TextDecoder().decode(new Uint8Array(exports.memory.buffer, start, length)));
    exports.release(start, length);
    this.exports = exports;
    if (error !== undefined) throw new Error(error);
    return value;
  }
}
