// The keywords and snippets that can come next in code.
import { type CompletionItem, CompletionItemKind, InsertTextFormat } from "vscode-languageserver";
import { builtinMarkdown, builtinNamed } from "../../resolve/builtins";
import snippets from "../../writing/snippets.json";
import { markdown } from "./choices";

/** Where the cursor stands, as far as keywords care. */
export type Position =
  "declaration" | "statement" | "operand" | "after operand" | "after head" | "after proc" | "type in impl";

const OPERANDS = "true false if match unsafe observe";
const KEYWORDS: Record<Position, string> = {
  declaration:
    "proc const shape forge bind process K Q Φ enum type struct impl trait macro static module effect extern pub unsafe fn",
  statement: `let mut return else for while break continue emit seal constrain prove const loop ${OPERANDS}`,
  operand: OPERANDS,
  "after operand": "else in as from",
  "after head": "linear uses contract",
  "after proc": "K:: Q:: Φ::",
  "type in impl": "Self",
};

/** Those that are not built-ins, because docs cannot link to them. */
const OTHERS: Record<string, string> = {
  as: "Converts a value to another type: `n as u8`.",
  effect: "Declares an effect that a process may have.",
  enum: "Declares a type whose value is one of several variants.",
  extern: "Declares processes that another language provides.",
  fn: "Declares a process without naming a regime, as in an `impl`.",
  from: "Names the value that a witness is proved from.",
  impl: "Adds methods to a type.",
  in: "Names the range or array that a `for` loop goes through.",
  loop: "Repeats a block until a `break`.",
  macro: "Declares a macro, which is called as `name!(…)`.",
  module: "Declares a namespace, as `forge` does.",
  pub: "Marks a declaration as public.",
  Self: "The type that this `impl` or `trait` is for.",
  static: "Declares a value that lasts as long as the program.",
  struct: "Declares a record type, as `shape` does.",
  trait: "Declares methods that several types provide.",
  type: "Gives a type another name.",
};

export function keywordChoices(position: Position): CompletionItem[] {
  return KEYWORDS[position].split(" ").map((label) => {
    const builtin = builtinNamed(label.replace("::", ""));
    return {
      label,
      kind: CompletionItemKind.Keyword,
      // Few keyboards have a Φ.
      ...(label.startsWith("Φ") && { filterText: "Phi" }),
      documentation: markdown(builtin ? builtinMarkdown(builtin, 2) : OTHERS[label]),
    };
  });
}

/** They have a `label` where VS Code would look for a `prefix`, since it offers a prefix in the place of any word. */
export function snippetChoices(isEmptyFile: boolean): CompletionItem[] {
  return Object.values(snippets)
    .filter((snippet) => isEmptyFile || !("isFileTemplate" in snippet))
    .map(({ label, description, body }) => ({
      label,
      kind: CompletionItemKind.Snippet,
      labelDetails: { description },
      insertText: [body].flat().join("\n"),
      insertTextFormat: InsertTextFormat.Snippet,
    }));
}

const DECLARES =
  /(?:^|[\s;{}])(?:forge|module|mod|shape|struct|enum|trait|type|const|static|static\s+mut|macro|process|fn|effect|prove)$/;
const SHORT_FORM = /(?:^|[\n;{}])\s*(?:pub\s+)?(?:K|Q|Φ|Phi)(?:\s+[\p{L}\p{N}_]+\s*\([^{)]*[\p{L}\p{N}_\]>])?$/u;
const VARIANT = /\benum\s[^{};]*\{(?:[^{}()]|\([^()]*\)|\{[^{}]*\})*(?<![=\s])$/;

/** Whether the next word is a name that the writer makes up, which no choice can be. */
export function declaresName(before: string): boolean {
  const end = before.slice(-400);
  return DECLARES.test(end) || SHORT_FORM.test(end) || VARIANT.test(end);
}

const TAKES_OPERAND = /^(?:return|emit|observe|seal|constrain|if|while|match|in|from|else|mut|as|let|for|prove|bind)$/;

/** `before` is the code of the declaration so far, and `gap` what stands between it and the cursor. */
export function positionOf(before: string, gap: string, innermost: string | undefined): Position {
  const [last = "", word] = /([\p{L}\p{N}_]+)$|\S$/u.exec(before.slice(-100)) ?? [];
  if (last === "proc") return "after proc";
  const endsOperand = word ? !TAKES_OPERAND.test(word) : /[)\]"'?]/.test(last);
  const startsAfresh = /^[;{}]?$/.test(last) || (endsOperand && gap.includes("\n"));
  if (innermost === undefined) return startsAfresh ? "declaration" : endsOperand ? "after head" : "operand";
  if (startsAfresh && innermost === "{") return "statement";
  return endsOperand ? "after operand" : "operand";
}
