// Reads an entry's fields as text, names or addresses, and gathers what is wrong with those that are read.
import { textNode, wordsOf } from "../../markdown/tree-helpers";
import type { Macro, Node } from "../../markdown/types";
import { excerpt, squeezed } from "../../text/strings";
import { STRINGS } from "./abbreviations";
import type { RawField } from "./entry";
import { fieldNodes, markdownNodes, type TexProblem } from "./field-text";
import { type Names, readNames, splitOutsideBraces } from "./person-names";
import { bareAddress } from "./work-links";

/** What an entry can use from anywhere in the paper's bibliography files. */
export interface Definitions {
  strings: ReadonlyMap<string, RawField>;
  macros: ReadonlyMap<string, Macro>;
}

export interface FieldProblem {
  code: TexProblem["code"] | "broken" | "repeated";
  field: string;
  /** Where the field's value starts in its file. */
  start: number;
  message: string;
}

/** Characters that no text holds. */
export const BRACES = ["\u{e0002}", "\u{e0003}"] as const;
const MAX_LENGTH = 200_000;
const MAX_ABBREVIATIONS = 200;

/** Each method takes the names that a field may have, and reads the first that is there. */
export class Fields {
  readonly problems: FieldProblem[] = [];

  constructor(
    private readonly fields: ReadonlyMap<string, RawField>,
    private readonly definitions: Definitions,
  ) {}

  /** The field as typed, with its abbreviations written out. Nothing is reported. */
  tex(name: string): string {
    return this.expanded(name, () => {});
  }

  nodes(...names: string[]): Node[] {
    return this.read(names, (tex, convert) => convert(tex)) ?? [];
  }

  /** The nodes of a field, with `BRACES` in their text around what must keep its case. */
  withBraces(name: string): Node[] {
    return this.fields.get(name)?.isMarkdown ? this.nodes(name) : this.edited(name, markingBraces);
  }

  /** The nodes of a field whose source is changed first. */
  edited(name: string, edit: (source: string) => string): Node[] {
    return this.read([name], (source, convert) => convert(edit(source))) ?? [];
  }

  text(...names: string[]): string {
    return plainOf(this.nodes(...names));
  }

  names(...names: string[]): Names {
    return this.read(names, (tex, convert) => readNames(tex, (part) => plainOf(convert(part)))) ?? NOBODY;
  }

  /** BibLaTeX puts `and` between places, where BibTeX has it only inside a name. */
  places(...names: string[]): Node[] {
    const joined = (tex: string, convert: (tex: string) => Node[]): Node[] => {
      const places = splitOutsideBraces(tex, /\s+and\s+/y);
      return places.length < 3
        ? convert(tex)
        : places.flatMap((one, at) => [textNode(at ? "; " : ""), ...convert(one)]);
    };
    return this.read(names, joined) ?? [];
  }

  address(...names: string[]): string {
    return this.read(names, bareAddress) ?? "";
  }

  private read<T>(names: string[], interpret: (tex: string, convert: (tex: string) => Node[]) => T): T | undefined {
    const field = names.find((name) => /[^\s{}]/.test(this.tex(name)));
    const raw = field && this.fields.get(field);
    if (!raw) return undefined;
    const report = ({ code, message }: Pick<FieldProblem, "code" | "message">): void => {
      if (!this.problems.some((known) => known.message === message))
        this.problems.push({ code, field, start: raw.start, message });
    };
    if (raw.isBroken) report({ code: "broken", message: "Check its braces and commas." });
    if (raw.isRepeat) report({ code: "repeated", message: `There is more than one \`${field}\`. The last is shown.` });
    return interpret(this.expanded(field, report), (text) =>
      raw.isMarkdown ? markdownNodes(text, report) : fieldNodes(text, this.definitions.macros, report),
    );
  }

  private expanded(name: string, report: (problem: TexProblem) => void): string {
    let budget = MAX_ABBREVIATIONS;
    const expand = (field: RawField | undefined): string => {
      let tex = "";
      for (const { text, isName, meaning } of field?.pieces ?? []) {
        const defined =
          isName && budget-- > 0 ? (meaning ?? this.definitions.strings.get(text.toLowerCase())) : undefined;
        const value = defined ? expand(defined) : isName ? STRINGS.get(text.toLowerCase()) : text;
        const message = `No \`@string\` defines \`${excerpt(text)}\`. Define it, or put the text in braces.`;
        if (value === undefined && name !== "month") report({ code: "unsupported", message });
        tex = (tex + (value ?? text)).slice(0, MAX_LENGTH);
      }
      return tex;
    };
    return squeezed(expand(this.fields.get(name)));
  }
}

const NOBODY: Names = { list: [], hasMore: false };
const plainOf = (nodes: Node[]): string => squeezed(wordsOf(nodes));

/** As in BibTeX, braces that open with a command are one letter. Those of arguments and in maths are not the author's. */
function markingBraces(tex: string): string {
  let [depth, isMarked] = [0, false];
  return tex.replace(/\$[^$]*\$|\\\(.*?\\\)|(?:\\(?:[a-zA-Z]+\s*|[^{}])|\})?\{|\\.|\}/g, (token, at: number) => {
    const closes = token[0] === "}" && --depth === 0 && isMarked ? BRACES[1] : "";
    if (!token.endsWith("{") || token === "\\{") return token + closes;
    if (depth++ > 0) return token;
    isMarked = (token === "{" || closes !== "") && tex[at + token.length] !== "\\";
    return token.slice(0, -1) + closes + (isMarked ? `${BRACES[0]}{` : "{");
  });
}
