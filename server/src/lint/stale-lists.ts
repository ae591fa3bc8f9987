// stale-docs, in a process's docs: a list of parameters or results that the code has left behind.
import { childrenOf } from "../markdown/tree-helpers";
import type { Block, Node } from "../markdown/types";
import { topicsOf } from "../model/guide/topics";
import { literalKey } from "../model/literals";
import { isGuide } from "../model/markdown-file";
import type { Doc, Item } from "../model/types";
import { isConstant, type Results, resultsOf, writtenValueOf } from "../resolve/behaviour";
import { describesToday } from "../resolve/guides/descriptions";
import { itemMeant } from "../resolve/guides/named-item";
import type { Workspace } from "../resolve/workspace";
import { lineEnd, lineStart } from "../text/lines";
import type { Span } from "../text/span";
import { codeSpan } from "../text/strings";
import { type Fix, type LintContext, removal, replaceWith } from "./types";

/** The blocks under one heading, or before the first. */
interface Section {
  process: Item;
  doc: Doc;
  title: string;
  heading: Span | undefined;
  blocks: Block[];
}

/** An entry of a list. Spans are in the source. */
interface Entry extends Span {
  /** What it opens with, if that is a name or a number. */
  name: string | undefined;
  nameSpan: Span;
}

const MAX_NAMED = 6;
const PARAMETERS = /^(?:param(?:eter)?s?|arg(?:ument)?s?):?$/i;
const RESULTS = /^(?:returns?|return (?:values?|codes?)|results?):?$/i;
const OPENING =
  /^((?:[-*+]|\d+[.)])?\s*[*_]*\[?`?)(-?[\p{L}\p{N}_]+(?:::[\p{L}\p{N}_]+)*)(?=[`\]]|\*\*|\s*:|\s+[-–—(])/u;
/** A constant or a number, alone in a code span or a link. */
const RESULT =
  /(\[?`|\[)((?:\w+::)*[A-Z][A-Z\d_]+|-?\d\w*)(?:`\]?|\])(?!\s*[-+*/×]\s*[`\d]|\s*(?:plus|minus|times|bytes)\b)/g;
const AFTER_RETURNS = /(?:(?:^|[.;:]\s)[-*+\s]*(?:Otherwise,? r|R)|, r)eturns\s+$/;
const AT_CLAUSE_START = /(?:^[-*+\s]*|[.;]\s+|\b(?:else|[Oo]therwise,?)\s+)$/;
const IN_SERIES = /(?:,|\bor|, and)\s+$/;
const CONDITION = /\b(?:if|when|unless|on|for|to|than|between|from|of)\b[^.;]*$/i;
const BEFORE_CONDITION = /^\s+(?:if|when|on|otherwise|unless)\b/;

export function staleLists(context: LintContext): void {
  for (const section of sectionsIn(context)) {
    if (PARAMETERS.test(section.title)) checkParameters(context, section);
    else checkResults(context, section);
  }
}

function sectionsIn({ workspace, file }: LintContext): Section[] {
  if (!isGuide(file))
    return file.items.flatMap((item) =>
      item.kind === "proc"
        ? item.docs.flatMap((doc) => (/^#|eturns/m.test(doc.text) ? sectionsOf(item, doc, doc.blocks) : []))
        : [],
    );
  const topics = describesToday(file) ? [...topicsOf(file).byName.values()].flat() : [];
  return topics.flatMap(({ form, path, section }) => {
    const item = form === "section" ? itemMeant(workspace, file, path) : undefined;
    const own = section.subsections.filter(({ topic }) => !topic);
    const blocks = own.flatMap(({ heading, blocks }) => (heading ? [heading.block, ...blocks] : blocks));
    return item?.kind === "proc" ? sectionsOf(item, file.doc, [...section.blocks, ...blocks]) : [];
  });
}

function sectionsOf(process: Item, doc: Doc, blocks: Block[]): Section[] {
  const sections: Section[] = [{ process, doc, title: "", heading: undefined, blocks: [] }];
  for (const block of blocks) {
    const [node] = block.body.nodes;
    if (node?.kind === "heading")
      sections.push({ process, doc, title: node.text, heading: doc.sourceSpan(block, node), blocks: [] });
    else sections[sections.length - 1].blocks.push(block);
  }
  return sections;
}

function entriesOf({ doc, blocks }: Section): Entry[] {
  return blocks.flatMap((block) => {
    const [list] = block.body.nodes;
    return (list?.kind === "list" ? list.items : []).map((item): Entry => {
      const written = doc.text.slice(block.start + item.start, block.start + item.end).trimEnd();
      const [, before = "", name] = OPENING.exec(written) ?? [];
      const at = item.start + before.length;
      const nameSpan = doc.sourceSpan(block, { start: at, end: at + (name?.length ?? 0) });
      return { ...doc.sourceSpan(block, { start: item.start, end: item.start + written.length }), name, nameSpan };
    });
  });
}

/** New entries after the last, which open as it does. */
function addition({ doc: { file } }: Section, last: Entry, names: string[]): Fix {
  const { text } = file;
  const opening = text.slice(lineStart(text, last.start), last.nameSpan.start);
  const closing = /^`?\]?[*_]*/.exec(text.slice(last.nameSpan.end, last.end))?.[0];
  const end = lineEnd(text, last.end);
  const lines = names.map((name) => `\n${opening}${name}${closing}:`);
  return replaceWith({ start: end, end }, lines.join(""), `Add ${names.join(", ")} to the list`);
}

function checkParameters({ report }: LintContext, section: Section): void {
  const { process, doc, heading, blocks } = section;
  const entries = entriesOf(section).filter(({ name }) => name !== undefined && !/^none$/i.test(name));
  const last = entries.at(-1);
  if (!heading || (!last && !blocks.some(({ body }) => body.nodes[0]?.kind === "table"))) return;
  const { parameters } = process.declaration;
  const text = blocks.map(({ start, end }) => doc.text.slice(start, end)).join("\n");
  // A short name such as `a` is also a word, so beside a list's entries it counts only as code.
  const others = text.match(last ? /(?<=`)[\p{L}\p{N}_]+(?=`)/gu : /[\p{L}\p{N}_]+/gu) ?? [];
  const noted = process.notes.map(({ parameter }) => parameter?.name);
  const listed = new Set(["self", ...entries.map(({ name }) => name), ...others, ...noted]);
  const missing = parameters
    .filter(({ kind, name }) => kind === "parameter" && !listed.has(name))
    .map(({ name }) => name);
  const declared = new Set<string | undefined>(parameters.map(({ name }) => name));
  const gone = entries.filter(({ name }) => !declared.has(name));
  const isRenamed = gone.length === 1 && missing.length === 1;

  for (const entry of gone) {
    const advice = isRenamed ? ` Did you mean ${codeSpan(missing[0])}?` : "";
    report("stale-docs", entry.nameSpan, `\`${process.name}\` has no parameter \`${entry.name}\`.${advice}`, [
      ...(isRenamed ? [replaceWith(entry.nameSpan, missing[0])] : []),
      removal(doc.file, entry, "Remove the entry"),
    ]);
  }
  if (missing.length === 0 || isRenamed) return;
  const message = `This list lacks ${missing.map(codeSpan).join(", ")}, which \`${process.name}\` takes.`;
  report("stale-docs", heading, message, last ? [addition(section, last, missing)] : []);
}

function checkResults({ workspace, report }: LintContext, section: Section): void {
  const { process, doc, heading, title } = section;
  const isList = RESULTS.test(title);
  const claims = claimsIn(section, isList);
  if (claims.length === 0) return;
  const results = resultsOf(workspace, process);
  // Docs may give a number by its name, or a name by its number.
  const claimed = new Set(claims.map(({ name }) => literalKey(name) ?? name));
  const isClaimed = (constant: Item): boolean => claimed.has(constant.name) || claimed.has(literalOf(constant) ?? "");
  const unlisted = [...new Set(results.constants.filter((each) => !isClaimed(each)).map(({ name }) => name))];
  const wrong = claims.filter(({ name }) => isNeverReturned(workspace, name, results));
  const entries = isList ? entriesOf(section) : [];
  const entryAt = new Map(entries.map((entry) => [entry.nameSpan.end, entry]));

  const actual = [...results.constants.map(({ name }) => name), ...results.literals];
  const returns = actual.length > MAX_NAMED ? "other values" : actual.map(codeSpan).join(", ") || "no value";
  const offered = [...unlisted, ...results.literals.filter((each) => !claimed.has(literalKey(each) ?? each))].slice(
    0,
    3,
  );
  for (const { name, span } of wrong) {
    const entry = entryAt.get(span.end);
    report("stale-docs", span, `\`${process.name}\` never returns \`${name}\`. It returns ${returns}.`, [
      ...offered.map((other) => replaceWith(span, other)),
      ...(entry ? [removal(doc.file, entry, "Remove the entry")] : []),
    ]);
  }
  // Only a list that is all names and numbers claims to be whole.
  const isWhole = claims.filter(({ span }) => entryAt.has(span.end)).length === entries.length;
  const isReplaced = wrong.length === 1 && unlisted.length === 1;
  const last = entries.at(-1);
  if (!heading || !last || !isWhole || unlisted.length === 0 || isReplaced) return;
  const message = `This list lacks ${unlisted.map(codeSpan).join(", ")}, which \`${process.name}\` can return.`;
  report("stale-docs", heading, message, [addition(section, last, unlisted)]);
}

const literalOf = (constant: Item): string | undefined => literalKey(writtenValueOf(constant) ?? "");

/** A constant whose value is not a literal may equal any number. */
function isNeverReturned(workspace: Workspace, name: string, { constants, literals, hasOthers }: Results): boolean {
  if (hasOthers) return false;
  const numbers = literals.map(literalKey);
  const number = literalKey(name);
  if (number !== undefined) {
    // `1` may stand for true.
    const areNumbers = literals.every((literal) => /^-?\d/.test(literal));
    return areNumbers && !numbers.includes(number) && constants.every((each) => (literalOf(each) ?? number) !== number);
  }
  const named = workspace.itemsNamed(name).filter(isConstant);
  // A word in capitals, such as `NULL` or `EOF`, need not be a constant.
  if (constants.some((each) => each.name === name) || (named.length === 0 && !name.includes("_"))) return false;
  return !named.some((each) => numbers.some((other) => (literalOf(each) ?? other) === other));
}

/** The constants and numbers that the text gives as results, and not those in its conditions. */
function claimsIn({ doc, blocks }: Section, isList: boolean): { name: string; span: Span }[] {
  const prose = (node: Node): Span[] =>
    node.kind === "list" ? node.items : node.kind === "paragraph" ? [node] : childrenOf(node).flatMap(prose);
  return blocks.flatMap((block) =>
    block.body.nodes.flatMap(prose).flatMap(({ start, end }) => {
      const text = doc.text.slice(block.start + start, block.start + end);
      return [...text.matchAll(RESULT)].flatMap(({ 0: whole, 1: opener, 2: path, index }) => {
        const before = text.slice(Math.max(0, index - 300), index);
        const after = text.slice(index + whole.length, index + whole.length + 20);
        const isInSeries = IN_SERIES.test(before) && (!CONDITION.test(before) || BEFORE_CONDITION.test(after));
        const opensClause = AT_CLAUSE_START.test(before) && !/^\s+(?:is|are|must|may|can|has)\b/.test(after);
        if (!AFTER_RETURNS.test(before) && !(isList && (opensClause || isInSeries))) return [];
        const name = path.replace(/^.*::/, "");
        const nameEnd = start + index + opener.length + path.length;
        return { name, span: doc.sourceSpan(block, { start: nameEnd - name.length, end: nameEnd }) };
      });
    }),
  );
}
