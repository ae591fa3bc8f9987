// Finds the entries and fields of a BibTeX file. A mistake costs at most the field that it is in.
import { lineStart } from "../../text/lines";
import { type Contents, literalField, type RawField, writtenText } from "./entry";

const OPENING = /@[ \t]*(\w+)\s*([{(])/g;
/** Where an entry surely starts, however the one before it ended. */
const NEXT_ENTRY = /(?:^|(?<=\}))[ \t]*@[ \t]*\w+\s*[{(]/gm;
const KEY = /(\s*)([^\s,={}]*(?:[ \t]+[^\s,={}]+)*)(?=\s*[,}])/y;
const GAP = /(?:[\s,]+|%.*)*/y;
const FIELD_NAME = /([^\s,={}"#%()@]+)\s*=\s*/y;
/** Comes along when an entry is copied from a web page. */
const INVISIBLE = /\p{Cf}/gu;
const BARE_VALUE = /[^\s,={}"#%()]+/y;
const JOIN = /\s*#\s*/y;
/** A field that opens a line, or that follows the end of a value. */
const NEXT_FIELD = /\n[ \t]*(?:,[ \t]*)?[A-Za-z][\w-]*[ \t]*=|(?<=[}"]),[ \t]*[A-Za-z][\w-]*[ \t]*=[ \t]*[{"\d]/;

/** Of a field's two values Pandoc shows the later. */
function laterOf(earlier: RawField, later: RawField): RawField {
  const [before, after] = [earlier, later].map((field) => writtenText(field).trim());
  if (after === "" || after === before || later.isBroken) return earlier;
  return { ...later, isRepeat: before !== "" };
}

export function readBibtex(text: string): Contents {
  const contents: Contents = { entries: [], keyless: [], strings: new Map(), preambles: [] };
  const scanner = new Scanner(text, contents.strings);
  for (let head = scanner.nextHead(); head; head = scanner.nextHead()) {
    if (head === "comment") scanner.skipComment();
    else if (head === "preamble") contents.preambles.push(scanner.value());
    else if (head === "string") for (const [name, value] of scanner.fields()) contents.strings.set(name, value);
    else {
      const start = scanner.at;
      const key = scanner.key();
      const fields = scanner.fields();
      if (key) contents.entries.push({ ...key, type: head, fields });
      else if (fields.size > 0) contents.keyless.push(start);
    }
  }
  return contents;
}

class Scanner {
  at = 0;
  /** Where the next entry starts. */
  private limit = 0;
  private closer = "}";
  /** For each opening brace, where it closes, or 0. */
  private readonly closes: Int32Array;

  constructor(
    private readonly text: string,
    private readonly strings: Contents["strings"],
  ) {
    this.closes = new Int32Array(text.length);
    const open: number[] = [];
    for (let at = 0; at < text.length; at++) {
      if (text[at] === "{") open.push(at);
      else if (text[at] === "}" && open.length > 0) this.closes[open.pop() as number] = at;
    }
  }

  /** Moves past the next `@type{` that is not in a comment, and gives the type. */
  nextHead(): string | undefined {
    for (let from = this.at, head = this.take(OPENING); head; head = this.take(OPENING)) {
      const before = this.text.slice(from, head.index);
      const line = before.slice(lineStart(before, before.length));
      if (line.includes("%")) from = this.at = this.text.indexOf("\n", this.at) + 1 || this.text.length;
      else if (/\w$/.test(line.slice(-1))) from = this.at;
      else {
        this.closer = head[2] === "{" ? "}" : ")";
        this.take(/\s*/y);
        return head[1].toLowerCase();
      }
    }
    return undefined;
  }

  skipComment(): void {
    this.at = Math.max(this.at, this.closes[this.text.slice(0, this.at).trimEnd().length - 1]);
  }

  key(): { key: string; start: number; end: number } | undefined {
    const key = this.take(KEY)?.[2];
    return key ? { key, start: this.at - key.length, end: this.at } : undefined;
  }

  fields(): Map<string, RawField> {
    const fields = new Map<string, RawField>();
    for (;;) {
      this.take(GAP);
      const name = this.take(FIELD_NAME)?.[1].replace(INVISIBLE, "").toLowerCase();
      if (name) {
        const value = this.value();
        const earlier = fields.get(name);
        fields.set(name, earlier ? laterOf(earlier, value) : value);
      } else if (this.text[this.at] === this.closer) {
        // One brace too many ends an entry early, and its fields go on.
        if (!this.peek(/.\s*,\s*[\w-]+\s*=/y)) return fields;
        this.at++;
      } else {
        const rest = this.rest();
        const next = rest.search(NEXT_FIELD);
        this.at += next < 0 ? rest.length : next + 1;
        if (next < 0) return fields;
      }
    }
  }

  value(): RawField {
    const start = this.at;
    const pieces: RawField["pieces"] = [];
    for (let piece = this.piece(); piece; piece = this.take(JOIN) && this.piece()) pieces.push(piece);
    const end = this.at;
    this.take(GAP);
    const isWhole = this.text[this.at] === this.closer || this.peek(FIELD_NAME);
    this.at = isWhole ? end : start;
    return isWhole ? { start, pieces, isBroken: false } : this.guessedValue();
  }

  private piece(): RawField["pieces"][number] | undefined {
    const { text, at: start } = this;
    if (text[start] !== "{" && text[start] !== '"') {
      const word = this.take(BARE_VALUE)?.[0];
      if (word === undefined) return undefined;
      return { text: word, isName: !/^\d/.test(word), meaning: this.strings.get(word.toLowerCase()) };
    }
    const end = text[start] === "{" ? this.closes[start] : this.closingQuote();
    if (end === 0) return undefined;
    this.at = end + 1;
    return { text: text.slice(start + 1, end), isName: false };
  }

  private closingQuote(): number {
    const { text } = this;
    const limit = this.at + this.rest().length;
    for (let at = this.at + 1; at < limit; at = (this.closes[at] || at) + 1)
      if (text[at] === '"' && text[at - 1] !== "\\") return at;
    return 0;
  }

  /** A value that does not end properly is taken to run up to the next field. */
  private guessedValue(): RawField {
    const { at: start } = this;
    const rest = this.rest();
    const next = rest.search(NEXT_FIELD);
    const written = next < 0 ? rest.split(/\n[ \t]*[})]/, 1)[0] : rest.slice(0, next);
    this.at += written.length;
    const value = written.trimEnd().replace(/,{1,3}$/, "");
    const inside = /^(?:\{(.*)\}|"(.*)"|([^{"].*))$/s.exec(value)?.slice(1).join("");
    return literalField(inside ?? value, start, inside === undefined || !isBalanced(inside));
  }

  /** The text from here up to the next entry. */
  private rest(): string {
    if (this.limit < this.at) this.limit = this.peek(NEXT_ENTRY)?.index ?? this.text.length;
    return this.text.slice(this.at, this.limit);
  }

  private peek(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text) ?? undefined;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    if (match) this.at = match.index + match[0].length;
    return match;
  }
}

function isBalanced(tex: string): boolean {
  let depth = 0;
  for (const [token] of tex.matchAll(/\\.|[{}]/g)) {
    depth += token === "{" ? 1 : token === "}" ? -1 : 0;
    if (depth < 0) return false;
  }
  return depth === 0;
}
