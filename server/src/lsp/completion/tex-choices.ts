// The TeX that can be written: the file's macros, commands, environments, and the keys of `\ref` and `\cite`.

import { type CompletionItem, CompletionItemKind, InsertTextFormat } from "vscode-languageserver";
import { macrosOf } from "../../paper/macros";
import { mediaTypeOf } from "../../resolve/images";
import { remembered } from "../../text/collections";
import { Describer } from "../hints/describe";
import type { Session } from "../session/session";
import { type Choices, type DocContext, markdown } from "./choices";
import { labelChoices, workChoices } from "./key-choices";
import { fileChoices } from "./link-choices";

type Command = [name: string, argumentCount: number, symbol?: string];

/** The build copies these from KaTeX's tables. */
const tables = new WeakMap<Session, { commands: Command[]; environments: string[] }>();
const mathsIn = (session: Session) =>
  remembered(tables, session, () => JSON.parse(session.world.assets.text("tex-commands.json")));
const taking = (count: number, names: string): Command[] => names.split(" ").map((name) => [name, count]);
const IN_BOTH = taking(1, "label ref eqref");
const IN_PROSE = [
  ...taking(1, "autoref cref cite citep citet emph textbf textit textsc texttt url footnote begin end"),
  ...taking(2, "href newcommand DeclareMathOperator"),
];
const PROSE_ENVIRONMENTS = "equation align gather figure table tabular itemize enumerate theorem lemma proof".split(
  " ",
);

const COMMAND = /(?<!\\)(?:\\\\)*(\\[a-zA-Z]*)$/;
const ARGUMENT = /\\([a-zA-Z]+)\*?(?:\[[^\]]*\])*\{([^{}\n]*)$/;
const MAX_LOOK_BACK = 4000;

/** `isInFormula` is set inside one that is closed. */
export function texChoices(
  context: DocContext,
  inText: number,
  isInFormula: boolean,
  trigger: string | undefined,
): Choices | undefined {
  const { doc } = context;
  const paragraph = doc.text
    .slice(Math.max(0, inText - MAX_LOOK_BACK), inText)
    .split(/\n[ \t]*\n/)
    .at(-1) as string;
  const before = paragraph.replace(/(`+)[^`]+\1/g, "");
  if (!before.includes("\\") || before.includes("`")) return undefined;
  const dollars = before.replace(/\\./g, "").match(/\$\$?/g) ?? [];
  const isMath = isInFormula || dollars.length % 2 === 1;
  if (!isMath && doc.file.kind !== "paper") return undefined;

  const [, typed] = COMMAND.exec(before) ?? [];
  // In prose, a backslash before Enter is a line break.
  if (typed) return isMath || trigger === undefined ? { typed, items: commandChoices(context, isMath) } : undefined;
  const [, command = "", argument] = ARGUMENT.exec(before) ?? [];
  const key = argument?.split(/,\s*/).at(-1) as string;
  if (/^(?:eq|auto|c|C|name|page)?ref$/.test(command)) return labelChoices(context, key);
  if (/cite/i.test(command)) return workChoices(context, key);
  if (command === "includegraphics") return fileChoices(context, argument, mediaTypeOf);
  if (command !== "begin" && command !== "end") return undefined;
  const open = command === "end" ? openEnvironments(before).reverse() : [];
  const names = new Set([...open, ...(isMath ? mathsIn(context.session).environments : PROSE_ENVIRONMENTS)]);
  return { typed: argument, items: [...names].map((label) => ({ label, kind: CompletionItemKind.Module })) };
}

function commandChoices({ session, doc }: DocContext, isMath: boolean): CompletionItem[] {
  const macros = macrosOf(doc.file);
  const describer = new Describer(session, false);
  const own = [...macros].map(([name, [{ mark }]]) => ({
    ...commandChoice([name, mark.parameterCount - Number(mark.fallback !== undefined)]),
    labelDetails: { description: "this file" },
    documentation: markdown(describer.macro(mark)),
  }));
  const known = [...IN_BOTH, ...(isMath ? mathsIn(session).commands : IN_PROSE)].filter(([name]) => !macros.has(name));
  return [...own, ...known.map(commandChoice)];
}

/** One without arguments is plain text, so that Enter after its whole name starts a new line. */
function commandChoice([name, argumentCount, symbol]: Command): CompletionItem {
  const stops = Array.from({ length: argumentCount }, (_, index) => `{$${index + 1}}`).join("");
  return {
    label: `\\${name}`,
    kind: argumentCount > 0 ? CompletionItemKind.Function : CompletionItemKind.Constant,
    ...(symbol && { detail: symbol, labelDetails: { description: symbol } }),
    ...(stops && { insertText: `\\\\${name}${stops}`, insertTextFormat: InsertTextFormat.Snippet }),
  };
}

function openEnvironments(tex: string): string[] {
  const open: string[] = [];
  for (const [, side, name] of tex.matchAll(/\\(begin|end)\{([^{}]+)\}/g)) {
    if (side === "begin") open.push(name);
    else open.pop();
  }
  return open;
}
