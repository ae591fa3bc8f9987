// stale-docs, in a process's docs: a list of parameters or results that the code has left behind.

import { literalKey } from "../model/literals";
import { isGuide } from "../model/markdown-file";
import type { Doc, Item } from "../model/types";
import {
  type ListEntry,
  type ParameterList,
  type ResultList,
  type WrittenList,
  writtenListsIn,
} from "../model/written-lists";
import { isConstant, type Results, resultsOf, writtenValueOf } from "../resolve/behaviour";
import { describesToday } from "../resolve/guides/descriptions";
import { itemMeant } from "../resolve/guides/named-item";
import { topicsOf } from "../resolve/guides/topics";
import { localNamed } from "../resolve/members";
import type { Workspace } from "../resolve/workspace";
import { lineEnd, lineStart } from "../text/lines";
import type { Span } from "../text/span";
import { codeSpan } from "../text/strings";
import { type Fix, type LintContext, removal, replaceWith } from "./types";

const MAX_NAMED = 6;
const WHOLE_DOC = { start: 0, end: 0 };

export function staleLists(context: LintContext): void {
  const { workspace, file } = context;
  const check = (process: Item, doc: Doc, lists: WrittenList[]): void => {
    for (const list of lists)
      if (list.kind === "parameters") checkParameters(context, process, doc, list);
      else checkResults(context, process, doc, list);
  };
  for (const item of file.items)
    if (item.kind === "proc") for (const doc of item.docs) check(item, doc, writtenListsIn(doc));
  if (!isGuide(file) || !describesToday(file)) return;
  for (const { form, path, section } of [...topicsOf(file).byName.values()].flat()) {
    const item = form === "section" ? itemMeant(workspace, file, path) : undefined;
    if (item?.kind !== "proc") continue;
    const own = section.subsections.filter(({ topic }) => !topic);
    const below = own.flatMap(({ heading, blocks }) => (heading ? [heading.block, ...blocks] : blocks));
    check(item, file.doc, writtenListsIn(file.doc, [...section.blocks, ...below]));
  }
}

const inSource = (doc: Doc, span: Span): Span => doc.sourceSpan(WHOLE_DOC, span);

const removalOf = (doc: Doc, entry: ListEntry): Fix => removal(doc.file, inSource(doc, entry), "Remove the entry");

/** New entries after the last, which open as it does. */
function addition(doc: Doc, last: ListEntry | undefined, names: string[]): Fix[] {
  if (!last?.name) return [];
  const { text } = doc.file;
  const [entry, name] = [inSource(doc, last), inSource(doc, last.name)];
  const opening = text.slice(lineStart(text, entry.start), name.start);
  const closing = /^`?\]?[*_]*/.exec(text.slice(name.end, entry.end))?.[0];
  const end = lineEnd(text, entry.end);
  const lines = names.map((added) => `\n${opening}${added}${closing}:`);
  return [replaceWith({ start: end, end }, lines.join(""), `Add ${names.join(", ")} to the list`)];
}

function checkParameters(
  { report }: LintContext,
  process: Item,
  doc: Doc,
  { heading, entries, names }: ParameterList,
): void {
  const { parameters } = process.declaration;
  const unlisted = parameters.filter(({ kind, name }) => kind === "parameter" && name !== "self" && !names.has(name));
  const gone = entries.filter(({ name }) => !localNamed(parameters, name.text));
  if (unlisted.length + gone.length === 0) return;
  const noted = new Set(process.notes.map(({ parameter }) => parameter));
  const missing = unlisted.filter((local) => !noted.has(local)).map(({ name }) => name);
  const isRenamed = gone.length === 1 && missing.length === 1;

  for (const entry of gone) {
    const span = inSource(doc, entry.name);
    const advice = isRenamed ? ` Did you mean ${codeSpan(missing[0])}?` : "";
    report("stale-docs", span, `\`${process.name}\` has no parameter \`${entry.name.text}\`.${advice}`, [
      ...(isRenamed ? [replaceWith(span, missing[0])] : []),
      removalOf(doc, entry),
    ]);
  }
  if (missing.length === 0 || isRenamed) return;
  const message = `This list lacks ${missing.map(codeSpan).join(", ")}, which \`${process.name}\` takes.`;
  report("stale-docs", inSource(doc, heading), message, addition(doc, entries.at(-1), missing));
}

function checkResults(
  { workspace, report }: LintContext,
  process: Item,
  doc: Doc,
  { heading, entries, claims }: ResultList,
): void {
  const results = resultsOf(workspace, process);
  // Docs may give a number by its name, or a name by its number.
  const claimed = new Set(claims.map(({ text }) => literalKey(text) ?? text));
  const isClaimed = (constant: Item): boolean => claimed.has(constant.name) || claimed.has(literalOf(constant) ?? "");
  const lacking = results.constants.filter((constant) => !isClaimed(constant));
  const wrong = claims.filter(({ text }) => isNeverReturned(workspace, text, results));
  if (lacking.length + wrong.length === 0) return;

  const unlisted = [...new Set(lacking.map(({ name }) => name))];
  const entryAt = new Map(entries.map((entry) => [entry.name?.end, entry]));
  const actual = [...results.constants.map(({ name }) => name), ...results.literals];
  const returns = actual.length > MAX_NAMED ? "other values" : actual.map(codeSpan).join(", ") || "no value";
  const offered = [...unlisted, ...results.literals.filter((each) => !claimed.has(literalKey(each) ?? each))].slice(
    0,
    3,
  );
  for (const claim of wrong) {
    const [span, entry] = [inSource(doc, claim), entryAt.get(claim.end)];
    report("stale-docs", span, `\`${process.name}\` never returns \`${claim.text}\`. It returns ${returns}.`, [
      ...offered.map((other) => replaceWith(span, other)),
      ...(entry ? [removalOf(doc, entry)] : []),
    ]);
  }
  // Only a list that is all names and numbers claims to be whole.
  const isWhole = entries.length > 0 && claims.filter(({ end }) => entryAt.has(end)).length === entries.length;
  const isReplaced = wrong.length === 1 && unlisted.length === 1;
  if (!heading || !isWhole || unlisted.length === 0 || isReplaced) return;
  const message = `This list lacks ${unlisted.map(codeSpan).join(", ")}, which \`${process.name}\` can return.`;
  report("stale-docs", inSource(doc, heading), message, addition(doc, entries.at(-1), unlisted));
}

const literalOf = (constant: Item): string | undefined => literalKey(writtenValueOf(constant) ?? "");

/** A constant whose value is not a literal may equal any number. */
function isNeverReturned(workspace: Workspace, name: string, { constants, literals, hasOthers }: Results): boolean {
  if (hasOthers || constants.some((each) => each.name === name)) return false;
  const numbers = literals.map(literalKey);
  const number = literalKey(name);
  if (number !== undefined) {
    // `1` may stand for true.
    const areNumbers = literals.every((literal) => /^-?\d/.test(literal));
    return areNumbers && !numbers.includes(number) && constants.every((each) => (literalOf(each) ?? number) !== number);
  }
  const named = workspace.itemsNamed(name).filter(isConstant);
  // A word in capitals, such as `NULL` or `EOF`, need not be a constant.
  if (named.length === 0 && !name.includes("_")) return false;
  return !named.some((each) => numbers.some((other) => (literalOf(each) ?? other) === other));
}
