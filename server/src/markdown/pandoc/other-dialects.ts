// Reports MyST and bookdown's own syntax, which we do not read, and which would otherwise show raw in silence.
import type { Token } from "markdown-it";
import type { Span } from "../../text/span";
import { codeSpan } from "../../text/strings";
import { type Builder, type Locator, locateSpan } from "../compile/builder";

const SUSPECT = /\}`|\(ref:|\(\\#|\)=/;
const MATTER =
  /\\[^#]|(`+)[^`]+\1|\{[a-z][\w:-]{0,30}\}(?=`)|\((?:ref|\\#[a-z]+):[\w:/-]{1,99}\)|^\([\w:-]{1,99}\)=$/gm;
const DIRECTIVE =
  /^\s*\{(?:(?:math|figure|image|table|list-table|csv-table|code|code-block|code-cell|literalinclude|include|admonition|note|tip|hint|important|warning|caution|attention|danger|error|seealso|dropdown|margin|sidebar|epigraph|glossary|bibliography|toctree|tableofcontents|eval-rst|raw|prf:\w+)\}|[\w:-]+\} +\S)/;
const BOOKDOWN_BLOCK =
  /^\s*\{(?:theorem|lemma|corollary|proposition|conjecture|definition|example|exercise|hypothesis|proof|remark|solution|block2?)[ ,}]/;

export function reportOtherInlines(builder: Builder, text: string, locate: Locator): void {
  if (!SUSPECT.test(text)) return;
  for (const { 0: written, index } of text.matchAll(MATTER)) {
    if (written[0] === "`" || written[0] === "\\") continue;
    const span = locateSpan(locate, { start: index, end: index + written.length });
    // Its marks are then sorted, as this one comes before those of the text around it.
    builder.isPortable = false;
    builder.advise(span, `${codeSpan(written)} is ${adviceOn(written)}`);
  }
}

function adviceOn(written: string): string {
  const shown = "which is not read, so it shows as typed.";
  if (written[0] === "{")
    return `a MyST role, ${shown} Write \`@label\` to refer, \`[@key]\` to cite or \`$…$\` for maths.`;
  if (written.endsWith("=")) return `a MyST target, ${shown} Write \`{#label}\` after the heading.`;
  if (written.startsWith("(ref")) return `a text reference of bookdown's, ${shown} Put its text where it is used.`;
  return `a label of bookdown's, ${shown} Write \`{#label}\` after the caption, or \`\\label{…}\` in a formula.`;
}

/** Whether a fence is a MyST directive or a bookdown block. Its text then shows as code. */
export function reportOtherFence(builder: Builder, { info }: Token, infoSpan: Span): boolean {
  const dialect = DIRECTIVE.test(info) ? "a MyST directive" : BOOKDOWN_BLOCK.test(info) && "a block of bookdown's";
  const advice = "Write `$$…$$`, an image, or a div such as `::: {.callout-note}` or `::: {#thm-name}`.";
  if (dialect) builder.advise(infoSpan, `This is ${dialect}, which is not read, so it shows as code. ${advice}`);
  return Boolean(dialect);
}
