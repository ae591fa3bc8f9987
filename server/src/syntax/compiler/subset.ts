// The part of DPL that the v0.2 compiler parses, as a grammar, and the places where a text leaves it.
import type { Span } from "../../text/span";
import { type Lexeme, lexemesOf } from "./lexemes";
import { reasonFor } from "./reasons";

export interface Rejection extends Span {
  message: string;
}

/** A string is the name of a rule in `GRAMMAR`, or else a kind of lexeme. */
type Rule =
  | string
  | Rule[]
  | { anyOf: Rule[] }
  | { optional: Rule }
  | { repeated: Rule }
  /** With commas between, and perhaps after. */
  | { listed: Rule; upTo: string }
  /** Each is checked, whether or not the one before was accepted. */
  | { each: string; upTo: string }
  /** Rejected as a whole, and still read for what else is wrong in it. */
  | { rejected: Rule; because: string };

const END = "the end of the file";
const anyOf = (...rules: Rule[]): Rule => ({ anyOf: rules });
const TYPED: Rule = [":", "a type"];
const PROCESS: Rule = [
  "a name",
  { optional: ["(", { listed: ["a name", TYPED], upTo: ")" }] },
  { optional: ["->", "a type"] },
  { repeated: "linear" },
  "a block",
];

const GRAMMAR: Record<string, Rule> = {
  "a declaration": anyOf(["forge", "a name", "{", { each: "an item", upTo: "}" }], ["a regime", PROCESS], {
    rejected: "an item",
    because: "takes `proc`, `const` and `shape` only inside a forge. Put this in `forge Name { … }`",
  }),
  "an item": anyOf(
    ["proc", "a regime", "::", PROCESS],
    ["const", "a name", { optional: TYPED }, "=", "a literal", ";"],
    ["shape", "a name", "{", { repeated: ["a name", TYPED, ";"] }, "}"],
  ),
  "a regime": anyOf("K", "Q", "Φ"),
  "a type": anyOf("a name", ["a regime", { optional: ["[", "a type", "]"] }], ["[", "a type", "]"]),

  "a block": ["{", { each: "a statement", upTo: "}" }],
  "a statement": anyOf(
    [anyOf("let", "mut"), "a name", { optional: TYPED }, "=", "an expression", ";"],
    [anyOf("emit", "return"), "an expression", ";"],
    [anyOf("break", "continue"), ";"],
    "an if",
    ["while", "an expression", "a block"],
    ["for", "a name", "in", "an expression", "..", "an expression", "a block"],
    ["an expression", ";"],
  ),
  "an if": ["if", "an expression", "a block", "an else"],
  "an else": {
    optional: ["else", anyOf("a block", { rejected: "an if", because: "has no `else if`. Write `else { if … }`" })],
  },

  "an expression": [
    "an operand",
    { repeated: [anyOf(..."+ - * / == ! < <= > >= && || & | ^".split(" ")), "an operand"] },
  ],
  "an operand": anyOf(
    [anyOf("-", "!"), "an operand"],
    [
      anyOf(
        "a literal",
        ["a path's name", { repeated: ["::", "a path's name"] }],
        ["(", "an expression", ")"],
        ["[", { listed: "an expression", upTo: "]" }],
        "a block",
      ),
      { repeated: anyOf(["(", { listed: "an expression", upTo: ")" }], [".", "a name"], ["[", "an expression", "]"]) },
    ],
  ),
  "a path's name": anyOf("a name", "an operation", "a regime"),
};

/** What opens a statement or an item whose braces hold statements. */
const HAS_BODY = /^(?:if|while|for|loop|unsafe|proc|process|fn|[KQΦ])$/;

/** The compiler stops at the first. These are one for each statement or item that it would reject. */
export function rejectionsIn(code: string): Rejection[] {
  const check = new Check(lexemesOf(code));
  check.read({ each: "a declaration", upTo: END });
  return check.rejections;
}

/** Thrown where a rule has begun and cannot go on. */
class Unexpected {
  constructor(readonly wanted: Rule) {}
}

function wordsFor(rule: Rule): string {
  if (typeof rule === "string") return rule.includes(" ") ? rule : `\`${rule}\``;
  return Array.isArray(rule) ? wordsFor(rule[0]) : "anyOf" in rule ? wordsFor(rule.anyOf[0]) : "something else";
}

class Check {
  readonly rejections: Rejection[] = [];
  private at = 0;

  constructor(private readonly lexemes: Lexeme[]) {}

  /** False, with nothing read, if the rule does not begin here. */
  read(rule: Rule): boolean {
    if (typeof rule === "string") {
      if (Object.hasOwn(GRAMMAR, rule)) return this.read(GRAMMAR[rule]);
      if (this.kind !== rule) return false;
      if (rule !== END) this.at++;
    } else if (Array.isArray(rule)) {
      if (!this.read(rule[0])) return false;
      for (const next of rule.slice(1)) this.require(next);
    } else if ("anyOf" in rule) return rule.anyOf.some((choice) => this.read(choice));
    else if ("optional" in rule) this.read(rule.optional);
    else if ("repeated" in rule) while (this.read(rule.repeated));
    else if ("listed" in rule) {
      while (this.read(rule.listed) && this.read(","));
      this.require(rule.upTo);
    } else if ("each" in rule) {
      while (this.kind !== rule.upTo && this.kind !== END) this.check(rule.each);
      if (!this.read(rule.upTo)) this.reject(this.at, "finds no `}` before the end of the file");
    } else {
      const [first, count] = [this.at, this.rejections.length];
      this.reject(first, rule.because);
      if (this.read(rule.rejected)) return true;
      this.rejections.length = count;
      return false;
    }
    return true;
  }

  private get kind(): string {
    return this.lexemes[this.at].kind;
  }

  private require(rule: Rule): void {
    if (!this.read(rule)) throw new Unexpected(rule);
  }

  private check(rule: string): void {
    const first = this.at;
    try {
      this.require(rule);
    } catch (error) {
      if (error instanceof RangeError) this.reject(first, "may not follow code that is nested this deeply");
      else if (!(error instanceof Unexpected)) throw error;
      else {
        const [before, after] = [this.lexemes.slice(first, this.at), this.lexemes.slice(this.at, this.at + 3)];
        this.reject(this.at, reasonFor(before, after, wordsFor(error.wanted)));
      }
      this.skipRestOf(first);
    }
  }

  private reject(index: number, reason: string): void {
    const { start, end } = this.lexemes[index];
    if (this.rejections.at(-1)?.start !== start)
      this.rejections.push({ start, end, message: `the v0.2 compiler ${reason}` });
  }

  /** Moves past a rejected statement or item. A body that it has is still checked. */
  private skipRestOf(first: number): void {
    const fault = this.at;
    const hasBody = HAS_BODY.test(this.lexemes[first].text);
    let [braces, brackets] = [0, 0];
    for (this.at = first; this.kind !== END; this.at++) {
      const { kind } = this;
      const isOutermost = braces === 0 && this.at >= fault;
      if (isOutermost && kind === "}" && this.at > first) return;
      if (isOutermost && brackets <= 0 && kind === "{" && hasBody) return void this.read(["a block", "an else"]);
      braces += kind === "{" ? 1 : kind === "}" ? -1 : 0;
      brackets += kind === "(" || kind === "[" ? 1 : kind === ")" || kind === "]" ? -1 : 0;
      const isLast = kind === ";" || (kind === "}" && !/^(?:[;,.]|else)$/.test(this.lexemes[this.at + 1].kind));
      if (isLast && braces <= 0 && brackets <= 0 && this.at >= fault) return void this.at++;
    }
  }
}
