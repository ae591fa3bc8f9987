// The outline of a doc comment, for its author to fill in.
import type { Doc, Item } from "./types";

export const summaryPrompt = (name: string): string => `What \`${name}\` is for, in one line.`;

export const OTHER_RESULTS = "Otherwise";

const SUMMARY_PROMPT = /^What `[^`]+` is for, in one line\.$/;
const UNFILLED_LINE = /^(?:# (?:Parameters|Returns|Safety)|- (?:\[`[^`]+`\]|`[^`]+`|Otherwise):|)$/;

/** `results` are Markdown: a link to each constant that it returns, or a literal in a code span. */
export function skeletonLines(item: Item, results: string[]): string[] {
  const { file, declaration, piece } = item;
  const parameters = declaration.parameters.filter(({ name }) => name !== "self");
  const header = file.text.slice(item.nameSpan.end, piece.start + declaration.bodyStart);
  const lines = [summaryPrompt(item.name)];
  if (parameters.length > 0) lines.push("", "# Parameters", "", ...parameters.map(({ name }) => `- [\`${name}\`]:`));
  if (results.length > 0) lines.push("", "# Returns", "", ...results.map((result) => `- ${result}:`));
  else if (item.kind === "proc" && /->[^)]*$/.test(header)) lines.push("", "# Returns");
  if (declaration.unsafe) lines.push("", "# Safety");
  return lines;
}

/** Whether a doc is a skeleton to which nobody has added a word. It counts as no doc. */
export function isSkeleton({ text }: Doc): boolean {
  if (!text.startsWith("What `")) return false;
  const [first, ...rest] = text.split("\n").map((line) => line.trim());
  return SUMMARY_PROMPT.test(first) && rest.every((line) => UNFILLED_LINE.test(line));
}

/** Whether somebody has written a doc comment for it. */
export const isDocumented = ({ docs }: Item): boolean => docs.some((doc) => doc.text !== "" && !isSkeleton(doc));
