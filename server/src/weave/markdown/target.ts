// What a hover, and `--show`, say about an item, a parameter or a built-in.

import type { Computation } from "../../evaluate/evaluation";
import { evaluatorOf } from "../../evaluate/evaluator";
import { formatBriefly } from "../../evaluate/run/printing";
import { isInteger } from "../../evaluate/run/values";
import { isNamespace } from "../../model/items";
import { excerptSpans, signatureOf, textOf } from "../../model/signature";
import type { Item } from "../../model/types";
import { builtinMarkdown } from "../../resolve/builtins";
import { fallbackOf } from "../../resolve/fallback";
import { declarationsOf, kindOf, pathOf, type Target } from "../../resolve/target";
import type { Workspace } from "../../resolve/workspace";
import type { Local } from "../../syntax/types";
import { shifted } from "../../text/span";
import { codeFence, codeSpan, escapeMarkdown } from "../../text/strings";
import { soleNamespaceOf } from "../reference-layout";
import { descriptionMarkdown } from "./description";
import { docMarkdown } from "./doc";
import type { MarkdownWeaving } from "./inline";
import { documentedMarkdown } from "./reference";
import { joinBlocks } from "./syntax";

const MAX_SIGNATURE_LINES = 30;
/** Docs stand under this heading level, so that their own headings stay small. */
export const HOVER_LEVEL = 2;

/** The path, the signature, any value, and the docs. */
export function targetMarkdown(weaving: MarkdownWeaving, target: Target, value?: string): string {
  const title = `*${kindOf(target)}* ${codeSpan(pathOf(target))}`;
  if (target.kind === "builtin")
    return joinBlocks([
      `*built-in ${target.builtin.kind}* ${codeSpan(target.builtin.name)}`,
      builtinMarkdown(target.builtin, HOVER_LEVEL),
    ]);
  const origin = target.kind === "item" && weaving.workspace.packageOf(target.item.file).name;
  const docs = targetDocs(weaving, target);
  return joinBlocks([
    origin ? `${title} · ${escapeMarkdown(origin)}` : title,
    codeFence(shortened(signatureOfTarget(target))),
    value,
    docs && "---",
    docs,
  ]);
}

export function targetDocs(weaving: MarkdownWeaving, target: Target): string {
  if (target.kind === "builtin") return target.builtin.docs;
  if (target.kind === "local") return "";
  if (target.kind === "parameter") return parameterDocs(weaving, target.item, target.local);
  const { workspace } = weaving;
  const { file } = target.item;
  const docs = joinBlocks(
    declarationsOf(workspace, target.item).map((item) => documentedMarkdown(weaving, item.file, item, HOVER_LEVEL)),
  );
  // The banner of a file that is one forge is about that forge.
  const hasBanner =
    docs === "" && isNamespace(target.item) && soleNamespaceOf(file) === target.item && fallbackOf(workspace, file);
  return hasBanner ? descriptionMarkdown(weaving, file, HOVER_LEVEL) : docs;
}

export function parameterDocs(weaving: MarkdownWeaving, item: Item, local: Local): string {
  const notes = item.notes.filter((note) => note.parameter === local);
  return joinBlocks(notes.map(({ doc }) => docMarkdown(weaving, doc, HOVER_LEVEL)));
}

export function signatureOfTarget(target: Target): string {
  if (target.kind === "builtin") return target.builtin.signature;
  if (target.kind === "item") return signatureOf(target.item);
  const { file, piece } = target.kind === "local" ? target : target.item;
  return textOf(file, excerptSpans(file, shifted(target.local.declaration, piece.start)));
}

function shortened(signature: string): string {
  const lines = signature.split("\n");
  return lines.length <= MAX_SIGNATURE_LINES
    ? signature
    : [...lines.slice(0, MAX_SIGNATURE_LINES - 2), "    // …", lines.at(-1)].join("\n");
}

/** The line that gives a constant's computed value. Nothing for one that is written as its value, or that needs the machine. */
export function constantValue(workspace: Workspace, target: Target): string | undefined {
  if (target.kind !== "item" || target.item.kind !== "const") return undefined;
  const { item } = target;
  const computation: Computation = { kind: "constant", item };
  const result = evaluatorOf(workspace).evaluate("constant", [computation]).resultOf(computation);
  if (!result) return "*Its value is being computed.*";
  const { value, problem } = result;
  if (problem)
    return problem.reason === "error" || problem.reason === "limit" ? `No value: ${problem.message}` : undefined;

  const code = item.file.text.slice(item.start, item.end);
  const printed = formatBriefly(value);
  if (code.replace(/;$/, "").trimEnd().endsWith(`= ${printed}`)) return undefined;
  const isAboutBits = isInteger(value) && value > 9 && /<<|[|&^~]/.test(code);
  const label = /^(?:pub\S* )?static\b/.test(code) ? "First value" : "Value";
  return `${label}: ${codeSpan(printed)}${isAboutBits ? ` (${codeSpan(`0x${value.toString(16).toUpperCase()}`)})` : ""}`;
}
