// Says why the compiler stops at a place, and what to write instead where there is a way.
import { excerpt } from "../../text/strings";
import { isReserved, type Lexeme, unknownEscapeIn } from "./lexemes";

/** Each pattern is tried on the statement's lexemes, with a space between them and `‸` before the one at fault. */
const REASONS: [RegExp, string][] = [
  [/^(?:for|let) .*\d\. ‸?\. /, "reads `0..` as a float. Put a space before the two dots"],
  [/‸% /, "has no `%`. For `a % b`, write `a - ((a / b) * b)`"],
  [/‸!= /, "has no `!=`. For `a != b`, write `!(a == b)`"],
  [/‸(<<|>>) /, "has no `$1`. Multiply or divide by a power of two"],
  [/^for .*\.\. ‸= /, "has no `..=`. Write `..`, and add one to the end"],
  [/^for .* in .*‸\{ /, "loops only over a range, such as `for i in 0 .. n`"],
  [/^(?:mut ‸let|let ‸mut) /, "has no `mut let` or `let mut`. Write `mut` alone"],
  [/^return ‸; /, "needs a value after `return`"],
  [/^const .*= .*‸(?!\} )/, "takes only a plain literal, with no sign, as a constant's value"],
  [/^shape .*‸[,}] /, "ends each field with `;`"],
  [/^(?!let |mut |const ).* ‸= /, "has no assignment. Declare a new name with `let`"],
  [/\b0 ‸[xbo][\da-fA-F_]+ /, "reads only decimal numbers"],
  [/(?:^| )\d[\d.]* ‸(?:[eE]\d*|_\w*|[iuf]\d+) /, "reads only digits and a dot in a number"],
  [/‸\d{19,} /, "reads no integer above 9223372036854775807"],
  [/‸_\w* /, "takes no name that starts with `_`"],
  [/‸as /, "has no casts"],
  [
    /^(?:‸)?(loop|unsafe|match|constrain|prove|observe|seal|bind|module|static|pub|struct|impl|enum|trait|type|macro|extern)\b/,
    "has no `$1`",
  ],
  [/‸(match|uses) /, "has no `$1`"],
  [/‸if /, "takes `if` only as a statement"],
  [/^‸[KQΦ] /, "takes the short form of a process only outside a forge. Write `proc K::name`"],
  [/^‸forge /, "takes no forge inside another"],
  [/^(?:proc|[KQΦ]) .*[(,] ‸[KQΦ] \[/, "takes a parameter as `name: Type`"],
  [/[A-Z]\w* ‸\{ \w+ [:,}]/, "has no `Shape { … }` expression"],
  [/\w ! \( .*‸, /, "has no macros"],
  [/‸& /, "has no references"],
  [/^(?!shape ).*[^;{] ‸\} /, "needs `;` after every statement, and `return` before a result"],
];

/** `before` are the statement's lexemes up to the fault, and `after` are a few from there on. The reason follows "the compiler". */
export function reasonFor(before: Lexeme[], after: Lexeme[], wanted: string): string {
  const [{ kind, text }] = after;
  const spelt = (lexemes: Lexeme[]): string =>
    lexemes.map((one) => `${/^["']/.test(one.text) ? '""' : one.text} `).join("");
  // The middle of a long statement explains nothing.
  const statement = `${spelt(before.toSpliced(8, Math.max(0, before.length - 24)))}‸${spelt(after)}`;
  if (kind === "unknown" && /^(?:\/\*|")/.test(text)) {
    const pair = text.endsWith('"') ? unknownEscapeIn(text) : undefined;
    return pair ? `has no escape \`${pair}\`` : "finds no end to this comment or string";
  }
  for (const [pattern, words] of REASONS) {
    const match = pattern.exec(statement);
    if (match) return words.replace("$1", match[1]);
  }
  if (kind === "unknown") return `takes no \`${text}\` outside a string or a comment`;
  if (wanted === "a name" && isReserved(text)) return `reserves \`${text}\`, so it cannot be a name here`;
  return `expects ${wanted} here, and finds ${text ? `\`${excerpt(text, 30)}\`` : kind}`;
}
