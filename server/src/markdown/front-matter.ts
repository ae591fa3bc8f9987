// Reads the YAML block or `% Title` lines that open a paper into plain data with spans. What the keys mean is not known here.
import type { Document, YAMLError, Node as YamlNode } from "yaml";
import { remembered } from "../text/collections";
import { yaml } from "../text/libraries";
import { lineStart } from "../text/lines";
import type { Edit, Span, Word } from "../text/span";
import { squeezed } from "../text/strings";

export type YamlValue = YamlText | YamlList | YamlMap;

/** Every scalar is text, so `1.10` and `no` stay as written. Its span takes in its quotes. */
export interface YamlText extends Word {
  kind: "text";
  style: "plain" | "quoted" | "block";
}

export interface YamlList extends Span {
  kind: "list";
  items: YamlValue[];
}

export interface YamlMap extends Span {
  kind: "map";
  entries: { key: YamlText; value: YamlValue }[];
}

export interface YamlProblem extends Span {
  message: string;
  fix?: { title: string; edits: Edit[] };
}

/** Spans count from the start of the block. */
export interface FrontMatter {
  root: YamlMap;
  problems: YamlProblem[];
  /** The block as typed, when some of it could not be read. */
  unread: string | undefined;
}

const OPENING = /^---[ \t]*\n(?:[ \t]*(?:#.*)?\n)*[ \t]*["']?[\w-]+["']?[ \t]*:/;
const CLOSING = /\n(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const TITLE_LINE = /%[ \t]*(.*(?:\n[ \t]+\S.*)*)(?:\n|$)/dg;
const TITLE_LINES = new RegExp(`^(?:${TITLE_LINE.source}){1,3}`);
export const FIRST_LINE: Span = { start: 0, end: 3 };
const MAX_LENGTH = 100_000;
const MAX_MASKS = 10;
const OPTIONS = { schema: "failsafe", prettyErrors: false, logLevel: "silent" } as const;

/** A value that we read ourselves, and hide from the parser. */
type Mask = Omit<YamlText, "kind">;

export const opensFrontMatter = (text: string): boolean => OPENING.test(text);

/** The front matter that opens a doc text, as typed. One that is never closed ends at the first blank line. */
export function frontMatterSource(text: string): string {
  if (!OPENING.test(text) && !/^---[ \t]*\n\S/.test(text)) return TITLE_LINES.exec(text)?.[0] ?? "";
  const closing = CLOSING.exec(text.slice(0, MAX_LENGTH)) ?? /\n[ \t]*\n|$/.exec(text);
  return text.slice(0, closing ? closing.index + closing[0].length : 0);
}

export function parseFrontMatter(source: string): FrontMatter {
  const matter: FrontMatter = { root: { kind: "map", start: 0, end: 0, entries: [] }, problems: [], unread: undefined };
  if (source === "") return matter;
  if (source[0] === "%") return { ...matter, root: titleLines(source) };
  const giveUp = ({ start, end }: Span, message: string): void => {
    matter.problems.push({ start, end, message });
    matter.unread = source;
  };
  const closing = CLOSING.exec(source);
  if (!closing)
    matter.problems.push({ ...FIRST_LINE, message: "The front matter is never closed. End it with a line of `---`." });
  const text = source.slice(0, Math.min(MAX_LENGTH, closing ? closing.index + 1 : source.length));
  try {
    const { document, masks } = parseLeniently(text);
    matter.problems.push(...masks.filter(({ style }) => style === "plain").map((span) => missingQuotes(text, span)));
    const root = plainData(document, text, masks);
    if (root?.kind === "map") matter.root = root;
    if (document.errors.length > 0) giveUp(spanOfError(text, document.errors[0]), explained(document.errors[0]));
    else if (root?.kind !== "map") giveUp(root ?? FIRST_LINE, "The front matter must be `key: value` lines.");
  } catch {
    // The parser recurses, so nesting far past any real use overflows its stack.
    giveUp(FIRST_LINE, "The front matter is nested too deeply to read.");
  }
  return matter;
}

/** Pandoc's three lines: the title, the authors and the date. Any of them may be empty. */
function titleLines(source: string): YamlMap {
  const plain = (written: string, start: number): YamlText => {
    const end = start + written.trimEnd().length;
    return { kind: "text", style: "plain", text: squeezed(written), start, end };
  };
  const entries = [...source.matchAll(TITLE_LINE)].flatMap(({ 1: written, index, indices }, line) => {
    const start = indices?.[1]?.[0] ?? index;
    const key = { ...plain("%", index), text: ["title", "author", "date"][line] };
    const items = [...written.matchAll(/[^;\s][^;\n]*/g)].map((name) => plain(name[0], start + name.index));
    const whole = plain(written, start);
    const value: YamlValue = key.text === "author" ? { kind: "list", start, end: whole.end, items } : whole;
    return items.length > 0 ? { key, value } : [];
  });
  return { kind: "map", start: 0, end: source.length, entries };
}

/** The value of the first of these keys that a map has. People also write `Title`, which counts where `title` is not. */
export function field(map: YamlValue | undefined, ...keys: string[]): YamlValue | undefined {
  if (map?.kind !== "map") return undefined;
  for (const name of keys) for (const { key, value } of map.entries) if (key.text === name) return value;
  return map.entries.find(({ key }) => keys.includes(key.text.toLowerCase()))?.value;
}

/** A key at the top, or else under one of Quarto's `format`s. */
export function option(root: YamlMap, key: string): YamlValue | undefined {
  const formats = field(root, "format");
  const places = [root, ...(formats?.kind === "map" ? formats.entries.map(({ value }) => value) : [])];
  return places.map((place) => field(place, key)).find(Boolean);
}

/** Wherever a list may stand, one value may stand alone. */
export function listOf(value: YamlValue | undefined): YamlValue[] {
  if (value?.kind === "list") return value.items;
  return value === undefined || (value.kind === "text" && value.text === "") ? [] : [value];
}

/** Titles often hold a colon. A value that only lacks its quotes or its indentation is masked, and the block is read again. */
function parseLeniently(text: string): { document: Document; masks: Mask[] } {
  const masks: Mask[] = [];
  for (let masked = text; ; ) {
    const document = yaml().parseDocument(masked, OPTIONS);
    const offset = document.errors[0]?.pos[0];
    const mask =
      offset === undefined ? undefined : (unquotedValueAt(masked, offset) ?? unindentedValueAt(masked, offset));
    if (!mask || masks.length === MAX_MASKS) return { document, masks };
    masks.push(mask);
    masked = masked.slice(0, mask.start) + "x".repeat(mask.end - mask.start) + masked.slice(mask.end);
  }
}

/** Pandoc lets the later lines of a quoted value start at the margin. */
function unindentedValueAt(text: string, offset: number): Mask | undefined {
  const opening = [...text.slice(0, offset + 1).matchAll(/^ *(?:- +)?(?:[\w-]+: +|- +)(?=["'])/gm)].at(-1);
  if (!opening) return undefined;
  const start = opening.index + opening[0].length;
  const quoted = /^(?:"(?:\\.|[^"\\])*"|'(?:''|[^'])*')(?=[ \t]*\n)/s.exec(text.slice(start))?.[0];
  const alone =
    quoted?.includes("\n") && !/\n[\w-]+: /.test(quoted) ? yaml().parseDocument(quoted, OPTIONS) : undefined;
  if (!quoted || !alone || alone.errors.length > 0) return undefined;
  return { start, end: start + quoted.length, text: String(alone.toJS()).trim(), style: "quoted" };
}

function unquotedValueAt(text: string, offset: number): Mask | undefined {
  const from = lineStart(text, offset);
  const [, lead, indent, line] = /^(( *(?:- +)?)[\w-]+: +)([^\s"'|>[{].*)/.exec(text.slice(from)) ?? [];
  if (!line || !/^[`@%]|:(?: |$)/.test(line)) return undefined;
  const start = from + lead.length;
  const value = new RegExp(`^.*(?:\\n {${indent.length + 1},}\\S.*)*`).exec(text.slice(start))?.[0] ?? "";
  return { start, end: start + value.trimEnd().length, text: squeezed(value), style: "plain" };
}

/** The fix uses single quotes, since double ones would give a meaning to TeX's backslashes. */
function missingQuotes(text: string, { start, end }: Span): YamlProblem {
  const apostrophes = [...text.slice(start, end).matchAll(/'/g)].map(({ index }) => start + index);
  const edits = [start, ...apostrophes, end].map((at) => ({ start: at, end: at, text: "'" }));
  const message = "This is not valid YAML. Put quotes around a value that holds `: ` or starts with a sign.";
  return { start, end, message, fix: { title: "Put it in quotes", edits } };
}

function spanOfError(text: string, { pos }: YAMLError): Span {
  const start = Math.min(pos[0], text.trimEnd().length - 1);
  return { start, end: Math.max(start + 1, Math.min(pos[1], text.length - 1)) };
}

function explained({ code, message }: YAMLError): string {
  const hints: Partial<Record<typeof code, string>> = {
    BLOCK_AS_IMPLICIT_KEY: " Check its indentation, and put quotes around a value that holds `: `.",
    BAD_DQ_ESCAPE: " Put single quotes around a value that holds a backslash.",
  };
  return `The front matter is not valid YAML: ${message}.${hints[code] ?? ""}`;
}

/** An alias gives the very value of its anchor, so a chain of aliases cannot grow. */
function plainData(document: Document, source: string, masks: Mask[]): YamlValue | undefined {
  const { isAlias, isMap, isScalar, isSeq } = yaml();
  const made = new Map<unknown, YamlValue | undefined>();
  const convert = (node: unknown): YamlValue | undefined =>
    isAlias(node) ? made.get(node.resolve(document)) : remembered(made, node, () => make(node));

  function make(node: unknown): YamlValue | undefined {
    const [start, written] = (node as YamlNode | null)?.range ?? [0, 0];
    const end = start + source.slice(start, written).trimEnd().length;
    if (isSeq(node)) return { kind: "list", start, end, items: node.items.flatMap((item) => convert(item) ?? []) };
    if (isMap(node)) {
      const entries = node.items.flatMap((pair) => {
        const [key, value] = [convert(pair.key), convert(pair.value)];
        return key?.kind === "text" && value ? { key, value } : [];
      });
      return { kind: "map", start, end, entries };
    }
    if (!isScalar(node)) return undefined;
    const mask = masks.find((span) => span.start === start);
    if (mask) return { kind: "text", ...mask };
    const text = String(node.value ?? "").trim();
    const style = node.type?.startsWith("QUOTE") ? "quoted" : node.type?.startsWith("BLOCK") ? "block" : "plain";
    return { kind: "text", start, end, text, style };
  }
  return convert(document.contents);
}
