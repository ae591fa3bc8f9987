// The model as MessagePack. docs/model.md gives the layout.
import { deflateSync, inflateSync } from "node:zlib";
import { type Decoded, decode } from "../../io/input/decode";
import { messagePack } from "../../text/libraries";
import { FORMAT_VERSION, type Model, type ModelDocs, ModelError, type ModelFile, type ModelItem } from "./types";

const MAGIC = Buffer.from("\x89DUSTDOC", "latin1");
const HEADER_LENGTH = MAGIC.length + 4;

/** Every distinct string joined into one, their lengths, and the model as a run of numbers. */
type Payload = [text: string, lengths: number[], numbers: number[]];

export function encodeModel(model: Model): Uint8Array {
  const indexes = new Map<string, number>();
  const numbers: number[] = [];
  const strings = (...texts: string[]): void => {
    for (const text of texts) {
      if (!indexes.has(text)) indexes.set(text, indexes.size);
      numbers.push(indexes.get(text) as number);
    }
  };
  const list = <T>(elements: T[], write: (element: T) => void): void => {
    numbers.push(elements.length);
    elements.forEach(write);
  };
  const docs = (owner: ModelDocs): void => {
    strings(owner.docs);
    list(owner.links, (link) => strings(link.target));
    list(owner.statements, (statement) => strings(statement.code, statement.docs));
  };

  list(model.files, (file) => {
    strings(file.kind, file.path, file.package);
    docs(file);
  });
  list(model.items, (item) => {
    strings(item.kind, item.name, item.path, item.file);
    numbers.push(item.line, item.column, item.endLine, item.parent ?? -1);
    strings(item.regime ?? "");
    numbers.push(Number(item.unsafe), Number(item.hidden));
    strings(item.signature);
    list(item.parameters, (parameter) => strings(parameter.name, parameter.signature, parameter.docs));
    docs(item);
  });

  // These fields came later. They follow all the rest, where a reader that does not know them has stopped.
  const owners = [...model.files, ...model.items];
  for (const { fallbackDocs = "", deprecated } of owners.some((owner) => "fallbackDocs" in owner) ? owners : []) {
    strings(fallbackDocs);
    numbers.push(deprecated ? 1 : 0);
    if (deprecated) strings(deprecated.since, deprecated.note);
  }

  const texts = [...indexes.keys()].map((text) => text.toWellFormed());
  const payload: Payload = [texts.join(""), texts.map((text) => text.length), numbers];
  const header = Buffer.concat([MAGIC, Buffer.alloc(4)]);
  header.writeUInt32BE(FORMAT_VERSION, MAGIC.length);
  return Buffer.concat([header, deflateSync(messagePack().encode(payload))]);
}

/** Reads a model in either form. Throws a `ModelError`. */
export function decodeModel(data: Uint8Array | string): Model {
  if (typeof data === "string") return decodeJson(() => ({ text: data.replace(/^\uFEFF/, "") }));
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  if (!bytes.subarray(0, MAGIC.length).equals(MAGIC)) return decodeJson(() => decode(bytes));
  if (bytes.length >= HEADER_LENGTH) checkVersion(bytes.readUInt32BE(MAGIC.length));
  try {
    return decodePayload(
      messagePack().decode(inflateSync(bytes.subarray(HEADER_LENGTH), { chunkSize: 1 << 20 })) as Payload,
    );
  } catch {
    throw new ModelError("damaged", "This dustdoc model is damaged or cut short. Export it again.");
  }
}

function checkVersion(version: number): void {
  if (version > FORMAT_VERSION)
    throw new ModelError(
      "too-new",
      `This model is too new: it has format version ${version}, and this dustdoc reads ${FORMAT_VERSION}. Upgrade dustdoc.`,
    );
  if (version < FORMAT_VERSION)
    throw new ModelError(
      "too-old",
      `This model is too old: it has format version ${version}, and this dustdoc reads ${FORMAT_VERSION}. Export it again.`,
    );
}

function decodeJson(read: () => Decoded): Model {
  let text = "";
  let notice: string | undefined;
  let value: Partial<Model> | null = null;
  try {
    ({ text, notice } = read());
    value = JSON.parse(text);
  } catch {
    if (/^\s*\{\s*"formatVersion"/.test(text))
      throw new ModelError("damaged", "This dustdoc model is not valid JSON; it may be cut short. Export it again.");
  }
  if (typeof value?.formatVersion !== "number") throw new ModelError("not-a-model", "This is not a dustdoc model.");
  checkVersion(value.formatVersion);
  if (notice)
    throw new ModelError("damaged", "This dustdoc model was saved in an encoding other than UTF-8. Export it again.");
  if (!Array.isArray(value.files) || !Array.isArray(value.items))
    throw new ModelError("damaged", "This dustdoc model lacks its files or items. Export it again.");
  return value as Model;
}

function decodePayload([text, lengths, numbers]: Payload): Model {
  let offset = 0;
  const table = lengths.map((length) => {
    offset += length;
    return text.slice(offset - length, offset);
  });
  let position = 0;
  const number = (): number => {
    if (position === numbers.length) throw new RangeError("The model ends early.");
    return numbers[position++];
  };
  const string = (): string => table[number()];
  const list = <T>(read: () => T): T[] => {
    const elements: T[] = [];
    for (let count = number(); count > 0; count--) elements.push(read());
    return elements;
  };
  const index = (value: number): number | null => (value < 0 ? null : value);
  const link = (): ModelDocs["links"][0] => ({ target: string() });
  const statement = (): ModelDocs["statements"][0] => ({ code: string(), docs: string() });
  const parameter = (): ModelItem["parameters"][0] => ({ name: string(), signature: string(), docs: string() });

  const files = list(
    (): ModelFile => ({
      kind: string() as ModelFile["kind"],
      path: string(),
      package: string(),
      docs: string(),
      links: list(link),
      statements: list(statement),
    }),
  );
  const items = list(
    (): ModelItem => ({
      kind: string() as ModelItem["kind"],
      name: string(),
      path: string(),
      file: string(),
      line: number(),
      column: number(),
      endLine: number(),
      parent: index(number()),
      regime: (string() || null) as ModelItem["regime"],
      unsafe: number() === 1,
      hidden: number() === 1,
      signature: string(),
      parameters: list(parameter),
      docs: string(),
      links: list(link),
      statements: list(statement),
    }),
  );
  for (const owner of position < numbers.length ? [...files, ...items] : []) {
    owner.fallbackDocs = string();
    owner.deprecated = number() === 1 ? { since: string(), note: string() } : null;
  }
  return { formatVersion: FORMAT_VERSION, files, items };
}
