// stale-docs, under a guide's `Source:` line: a row or an entry whose item is gone, or whose value is not the code's.
import { posix } from "node:path";
import { mentionIn } from "../markdown/github/mentions";
import { wordsOf } from "../markdown/tree-helpers";
import type { Block, ItemPath, List, Table } from "../markdown/types";
import { itemsNamedIn } from "../model/items";
import { literalKey, typeKey } from "../model/literals";
import { isGuide } from "../model/markdown-file";
import type { Guide, Item, SourceFile } from "../model/types";
import { writtenValueOf } from "../resolve/behaviour";
import { builtinNamed } from "../resolve/builtins";
import { describesToday } from "../resolve/guides/descriptions";
import { pathsOf, subjectOf } from "../resolve/guides/named-item";
import { differenceFrom, headingFor } from "../resolve/guides/signatures";
import { topicsOf } from "../resolve/guides/topics";
import type { Section } from "../resolve/guides/types";
import { regimeNamed } from "../syntax/types";
import { closestTo } from "../text/similar";
import type { Span, Word } from "../text/span";
import { codeSpan, squeezed } from "../text/strings";
import { type LintContext, removal, replaceWith } from "./types";

/** A table's row or a list's entry that opens with a name in a code span. Spans are in the source. */
interface Row extends Span {
  code: Word;
  path: ItemPath;
  name: Word;
  type?: Word | undefined;
  value?: Word | undefined;
  parameters?: Word | undefined;
}

/** A heading or a header that says that the names under it are items. */
const OF_ITEMS = /\b(?:proc|procedure|process|function|const|constant)(?:e?s)?$/i;
const NAME_COLUMN =
  /^(?:name|item|symbol|signature|code|proc|procedure|process|function|const|constant)(?:e?s)?(?: name)?$/;
const SPAN = /^(\s*\**`)([^`]+)`\**\s*$/;
/** "`A` (`T`): `1`", "`A`: `1`", "`A` = `1`" or "`A` (`1`) - text". */
const ENTRY = /^\S+\s+\**`([^`]+)`\**(?:\s*\(`([^`]+)`\))?(?:\s*[:=]\s*`([^`]+)`(?=\s*(?:$|[-–—(.]))|)/d;
const MAX_ADVISED = 100;

export function staleRows(context: LintContext): void {
  const { workspace, file } = context;
  if (!isGuide(file) || !describesToday(file)) return;
  const visit = (section: Section): void => {
    const written = subjectOf(section)?.sources ?? [];
    const sources = [...pathsOf(workspace, file, written)].flatMap((path) => workspace.get(path) ?? []);
    // In an item's own section, a list is about what that item does.
    if (section.topic && section.heading?.mark.level !== 1 && !isAboutHolder(section, sources)) return;
    if (written.length > 0 && sources.length === written.length && !sources.some(({ syntax }) => syntax.refusal))
      for (const block of section.blocks) checkBlock(context, file, section, block, sources);
    section.subsections.forEach(visit);
  };
  visit(topicsOf(file).root);
}

const isAboutHolder = ({ topic }: Section, sources: SourceFile[]): boolean =>
  sources.some((file) =>
    itemsNamedIn(file, topic?.path.segments.at(-1)?.text ?? "").some(({ kind }) => kind === "forge"),
  );

function checkBlock(context: LintContext, guide: Guide, section: Section, block: Block, sources: SourceFile[]): void {
  const [node] = block.body.nodes;
  if (node?.kind !== "table" && node?.kind !== "list") return;
  const headers =
    node.kind === "table" ? (node.head[0] ?? []).map((cell) => wordsOf(cell.content).trim().toLowerCase()) : [];
  const rows = node.kind === "table" ? rowsOf(guide, block, node, headers) : entriesOf(guide, block, node);
  const itemsOf = ({ name, path }: Row): Item[] => {
    const qualifier = path.segments.slice(0, -1).findLast(({ text }) => !regimeNamed(text))?.text;
    const regime = regimeNamed(path.segments.at(-2)?.text ?? "");
    return sources
      .flatMap((file) => itemsNamedIn(file, name.text))
      .filter(
        (item) => (item.parent?.name === qualifier || !qualifier) && (!regime || (item.regime ?? regime) === regime),
      );
  };
  const found = rows.filter((row) => itemsOf(row).length > 0);
  const kinds = new Set(found.flatMap(itemsOf).map(({ kind }) => kind));
  const isLikeTheOthers = ({ kind }: Item): boolean => kinds.size === 0 || kinds.has(kind);
  const listed = new Set(rows.map(({ name }) => name.text));
  const isTitledAsItems = [section.heading?.mark.text ?? "", ...headers].some((title) => OF_ITEMS.test(title));
  for (const [index, row] of rows.entries()) {
    const [item, other] = itemsOf(row);
    if (item && !other) compare(context, row, item);
    if (item || isMentionedInCode(row.name.text, sources)) continue;
    const elsewhere = context.workspace.itemsNamed(row.name.text);
    const isAmongItems = found.length > 0 && found.length * 2 >= rows.length;
    // A longer list of which the source has no name is a list of something else.
    const isShortList = rows.length <= 2 && (node.kind === "table" || /_|\(/.test(row.code.text));
    const isLikeItem = isTitledAsItems || isShortList || (row.type !== undefined && row.value !== undefined);
    const isQualified = row.path.segments.slice(0, -1).some(({ text }) => !regimeNamed(text));
    if (isQualified || !(isAmongItems || (isLikeItem && elsewhere.length === 0))) continue;

    const free =
      index < MAX_ADVISED ? sources.flatMap(({ items }) => items.filter(isLikeTheOthers).map(({ name }) => name)) : [];
    const nearest = closestTo(
      row.name.text,
      free.filter((name) => !listed.has(name)),
    );
    const advice = nearest
      ? ` Did you mean ${codeSpan(nearest)}?`
      : elsewhere.length === 1
        ? ` It may have moved to ${elsewhere[0].file.name}.`
        : "";
    const place = sources.map(({ path }) => posix.basename(path)).join(" or ");
    context.report("stale-docs", row.name, `There is no ${codeSpan(row.name.text)} in ${place}.${advice}`, [
      ...(nearest ? [replaceWith(row.name, nearest)] : []),
      removal(guide, row, node.kind === "table" ? "Remove the row" : "Remove the entry"),
    ]);
  }
}

/** A list may also be of what a source calls or prints. Only a word in its comments counts for nothing. */
function isMentionedInCode(name: string, sources: SourceFile[]): boolean {
  return sources.some(({ text, syntax: { comments } }) => {
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      const isWord = !/[\p{L}\p{N}_]/u.test((text[at - 1] ?? "") + (text[at + name.length] ?? ""));
      if (isWord && !comments.some(({ start, end }) => start <= at && at < end)) return true;
    }
    return false;
  });
}

function compare({ report }: LintContext, { code, path, type, value, parameters }: Row, item: Item): void {
  const { file, name, declaration, piece } = item;
  const differs = (written: Word, what: string, actual: string): void =>
    report("stale-docs", written, `In ${file.name}, ${what} ${codeSpan(actual)}.`, [replaceWith(written, actual)]);

  if (item.kind === "proc" && /\(.*:/.test(code.text) && differenceFrom(item, path))
    differs(code, `\`${name}\` reads`, headingFor(item, path));
  if (item.kind === "proc" && parameters && !/\.\.\.|…/.test(parameters.text)) {
    const own = declaration.parameters.filter(({ kind }) => kind === "parameter");
    const declared = own.map(({ declaration: { start, end } }) =>
      squeezed(file.text.slice(piece.start + start, piece.start + end)),
    );
    const spellings = [declared.join(", "), own.map((local) => local.name).join(", ")];
    const written = parameters.text.replace(/^\((.*)\)$/, "$1").replace(/^(?:none|void|-)$/i, "");
    if (!spellings.some((spelling) => typeKey(spelling) === typeKey(written)))
      differs(parameters, `\`${name}\` takes`, spellings[/^[\w, ]+$/.test(written) ? 1 : 0] || "(none)");
  }
  if (item.kind !== "const") return;
  const actualType = /^\s*:([^=;]*)/.exec(file.text.slice(item.nameSpan.end, item.end))?.[1].trim();
  if (type && actualType && typeKey(type.text) !== typeKey(actualType))
    differs(type, `\`${name}\` has the type`, actualType);
  const actual = writtenValueOf(item) ?? "";
  const [writtenKey, actualKey] = [value && literalKey(value.text), literalKey(actual)];
  if (value && writtenKey && actualKey && writtenKey !== actualKey) differs(value, `\`${name}\` is`, actual);
}

function rowsOf(guide: Guide, block: Block, { body }: Table, headers: string[]): Row[] {
  return body.flatMap((cells) => {
    const codeIn = (header: RegExp): Word | undefined => {
      const cell = cells[headers.findIndex((each) => header.test(each))];
      const span = cell && guide.doc.sourceSpan(block, cell);
      const written = span ? guide.text.slice(span.start, span.end) : "";
      const [, before, text] = SPAN.exec(written) ?? /^(\s*)(-?\d\w*)\s*$/.exec(written) ?? [];
      return text === undefined ? undefined : wordAt(span.start + before.length, text);
    };
    const row = rowOf(codeIn(NAME_COLUMN));
    const more = {
      type: codeIn(/^type$/),
      value: codeIn(/^value$/),
      parameters: codeIn(/^(?:parameters|params|arguments)$/),
    };
    return row ? { ...row, ...more } : [];
  });
}

function entriesOf(guide: Guide, block: Block, { items }: List): Row[] {
  return items.flatMap((item) => {
    const { start, end } = guide.doc.sourceSpan(block, item);
    const written = guide.text.slice(start, end).trimEnd();
    const match = ENTRY.exec(written);
    const [code, aside, after] = [1, 2, 3].map((group) => {
      const place = match?.indices?.[group];
      return place && wordAt(start + place[0], match[group]);
    });
    const row = rowOf(code);
    if (!row) return [];
    const isType = aside && builtinNamed(aside.text)?.kind === "primitive";
    return {
      ...row,
      start,
      end: start + written.length,
      type: isType ? aside : row.type,
      value: row.value ?? after ?? aside,
    };
  });
}

/** The span may be a name, a signature, or `NAME: Type = 1`. */
function rowOf(code: Word | undefined): Row | undefined {
  if (!code) return undefined;
  const parts = /^((?:const )?[A-Z][A-Z\d_]*)(?::\s*([^=:]*[^=\s]))?(?:\s*=\s*([^=;]+);?)?$/d.exec(code.text);
  const path = mentionIn(parts?.[1] ?? code.text);
  const last = path?.kind === "item" && path.segments.at(-1);
  if (!last) return undefined;
  const [type, value] = [2, 3].map((group) => {
    const place = parts?.indices?.[group];
    return place && wordAt(code.start + place[0], parts[group]);
  });
  return {
    start: code.start,
    end: code.end,
    code,
    path,
    name: wordAt(code.start + last.start, last.text),
    type,
    value,
  };
}

const wordAt = (start: number, text: string): Word => ({ start, end: start + text.length, text });
