// Finds a name where docs only quote it: in a code span, or in a part of an example that does not parse.
import { childrenOf } from "../markdown/tree-helpers";
import type { Node } from "../markdown/types";
import { embeddedCodeIn } from "../model/embedded-code";
import { isGuide } from "../model/markdown-file";
import type { Doc, Item, SourceFile } from "../model/types";
import { visitTokens } from "../syntax/tokens";
import { ANYTHING } from "./filters";
import { describesToday } from "./guides/descriptions";
import { isMention, scopeInDoc } from "./links";
import { resolvePath } from "./lookup";
import { type Occurrence, occurrencesIn } from "./occurrences";
import { declarationOf, kindOf, nameOf, sameTarget, type Target, targetsOf } from "./target";
import type { Workspace } from "./workspace";

export interface QuotedName extends Occurrence {
  /** False where it may be an ordinary word, a string or another item. */
  isCertain: boolean;
}

interface Quote {
  text: string;
  doc: Doc;
  source: number;
  isSpan: boolean;
}

/** A string or a comment, which is passed over, or a path with what stands on either side. */
const TOKEN = /"(?:[^"\\]|\\.)*"|\/\/.*|([./-]?)((?:[\p{L}\p{N}_]+::)*[\p{L}\p{N}_]+)(\(|[/-]\w|)/gu;

/** Those that `occurrencesIn` does not account for. */
export function quotedNamesIn(workspace: Workspace, file: SourceFile, target: Target): QuotedName[] {
  const name = nameOf(target);
  if (target.kind === "local" || !file.text.includes(name) || (isGuide(file) && !describesToday(file))) return [];
  const known = new Set(
    occurrencesIn(workspace, file, name)
      .filter((occurrence) => isAccountedFor(occurrence, target))
      .map(({ start }) => start),
  );
  return quotesIn(file)
    .filter(({ text }) => text.includes(name))
    .flatMap((quote) => namesIn(workspace, quote, target))
    .filter(({ start, end }) => !known.has(start) && file.text.slice(start, end) === name);
}

/** A guide's mention never means a parameter, and a declaration in its code block may be a copy of the real one. */
function isAccountedFor({ file, resolution, name }: Occurrence, target: Target): boolean {
  if (file.kind !== "guide") return true;
  if (!name) return target.kind !== "parameter" || resolution.kind === "found";
  return !targetsOf(resolution).some((each) => each.kind === "item" && declarationOf(each)?.file === file);
}

function namesIn(workspace: Workspace, { text, doc, source, isSpan }: Quote, target: Target): QuotedName[] {
  const name = nameOf(target);
  return [...text.matchAll(TOKEN)].flatMap(({ 1: before, 2: written, 3: after, index }) => {
    const path = written?.split("::") ?? [];
    const place = path.indexOf(name);
    // `src/init.ds` and `--init` are no code.
    if (place < 0 || (before === "." ? kindOf(target) !== "field" : before !== "") || after.length > 1) return [];
    const start = source + index + before.length + path.slice(0, place).reduce((sum, each) => sum + each.length + 2, 0);
    const resolution = resolvePath(workspace, scopeInDoc(workspace, doc, start), path.slice(0, place + 1), ANYTHING);
    if (before === "" && !targetsOf(resolution).some((each) => sameTarget(workspace, each, target))) return [];
    const isLikeCode = after === "(" || path.length > 1 || !/^[a-z\d]+$/.test(name) || target.kind === "parameter";
    const isCertain =
      isSpan && isLikeCode && before === "" && resolution.kind === "found" && !mayBeItsString(target, text);
    return { start, end: start + name.length, file: doc.file, text: name, resolution, isCertain };
  });
}

/** In "Emits `memory_init`", the word may be a string that the item's own code holds. */
export function mayBeItsString(target: Target, quoted: string): boolean {
  return target.kind === "item" && quoted === target.item.name && holdsOwnName(target.item);
}

function holdsOwnName(item: Item): boolean {
  const { file, name } = item;
  let holds = false;
  visitTokens(file.syntax, item, {
    name() {},
    token(start, end, tokenClass) {
      holds ||=
        tokenClass === "string" &&
        file.text
          .slice(start, end)
          .split(/[^\p{L}\p{N}_{}]/u)
          .includes(name);
    },
  });
  return holds;
}

function quotesIn(file: SourceFile): Quote[] {
  const lines = embeddedCodeIn(file).flatMap((code) => code.lines.filter(({ doc }) => doc.file === file));
  const quotes = lines.map(({ text, doc, source }): Quote => ({ text, doc, source, isSpan: false }));
  for (const doc of file.allDocs)
    for (const block of doc.blocks) {
      const visit = (node: Node): void => {
        // A link says for itself what its text means.
        if (node.kind === "link" && !isMention(node.destination)) return;
        childrenOf(node).forEach(visit);
        if (node.kind !== "inlineCode") return;
        const inSpan = doc.text.slice(block.start + node.start, block.start + node.end).indexOf(node.code);
        const source = doc.sourceOffset(block.start + node.start + inSpan);
        if (inSpan >= 0) quotes.push({ text: node.code, doc, source, isSpan: true });
      };
      block.body.nodes.forEach(visit);
    }
  return quotes;
}
