// Quarto's fenced divs, and what they become: theorems, callouts, figures with parts, columns and the list of references.
import type { StateBlock, Token } from "markdown-it";
import { type Fence, fenceAfter } from "../../text/fences";
import type { Span } from "../../text/span";
import { type Attributes, attributesAt, parseAttributes, plainAttributes } from "../attributes";
import type { BlockContext } from "../compile/block-context";
import { type Builder, locateSpan } from "../compile/builder";
import { besideEachOther, floatOfDiv, floatTypeOf } from "../compile/float-nodes";
import { theoremKindNamed } from "../theorems";
import { unwrapped } from "../tree-helpers";
import type { CalloutMark, Division, Node } from "../types";
import { firstCharacterAt, indentAt, linesOf, nodesOfLines, pushLines, textAt } from "./block-lines";

const DIV_FENCE = /^:{3,}[ \t]*(\{.*\}|[^\s:{][^\s:]*)?[ \t]*(?::+[ \t]*)?$/;
const CALLOUT = /^callout(?:-(note|tip|important|warning|caution))?$/;
/** These only place their content on a web page. */
const LAYOUT =
  /^(?:columns?|column-[\w-]+|aside|panel-[\w-]+|cell(?:-[\w-]+)?|grid|g-col[\w-]*|center(?:ed)?|text-center|figure|landscape|references|light-content|hanging-indent|content-(?:visible|hidden))$/;

interface Div extends Span {
  attributes: Attributes;
  /** Where its attributes are written. */
  heading: Span;
  content(): Node[];
  /** The title that an attribute gives. */
  title(): Node[] | undefined;
}

/** Finds the lines of a div: `::: {.name}` up to its `:::`. */
export function fencedDiv(state: StateBlock, first: number, endLine: number, silent: boolean): boolean {
  const opening =
    firstCharacterAt(state, first) === ":" && indentAt(state, first) < 4 && DIV_FENCE.exec(textAt(state, first));
  if (!opening || silent) return Boolean(opening);
  let depth = opening[1] ? 1 : 0;
  let code: Fence | undefined;
  let line = first + 1;
  for (; depth > 0 && line < endLine; line++) {
    const character = firstCharacterAt(state, line);
    if (character !== ":" && character !== "`" && character !== "~") continue;
    const text = textAt(state, line);
    code = fenceAfter(code, text);
    const fence = code ? null : DIV_FENCE.exec(text);
    if (fence) depth += fence[1] ? 1 : -1;
  }
  pushLines(state, "fenced_div", first, line).info = depth === 0 ? "closed" : "";
  return true;
}

export function addDiv(context: BlockContext, token: Token): void {
  const { builder } = context;
  const lines = linesOf(token);
  const locate = context.locator(token);
  const written = DIV_FENCE.exec(lines[0].text.trimStart())?.[1];
  const fence = locateSpan(locate, { start: lines[0].text.indexOf(":"), end: lines[0].text.trimEnd().length });
  builder.isPortable = false;
  if (!written || token.info !== "closed") {
    const problem = written
      ? "This div is never closed. End it with a line of `:::`."
      : "This `:::` closes nothing. Remove it, or open a div.";
    builder.problem(
      "unsupported",
      fence,
      `${problem} Only theorems, callouts and plain divs may hold the program's code.`,
    );
    if (!written) return;
  }
  const at = lines[0].text.indexOf(written);
  const attributes = parseAttributes(written[0] === "{" ? written : `.${written}`, locate(at));
  const heading = locateSpan(locate, { start: at, end: at + written.length });
  if (written[0] === "{" && !/^\{\s*\}$/.test(written) && attributesAt(written, 0) !== written)
    builder.problem("unsupported", heading, 'Not all of this can be read. Write `{#label .class key="value"}`.');
  const title = attributes.values.get("title") ?? attributes.values.get("name");
  const before = builder.nodes.length;
  addKindOfDiv(context, {
    ...context.spanOf(token),
    attributes,
    heading,
    content: () => nodesOfLines(context, token, lines.slice(1, token.info === "closed" ? -1 : undefined)),
    title: () =>
      title === undefined
        ? undefined
        : unwrapped(nodesOfLines(context, token, [{ text: title, start: lines[0].text.lastIndexOf(title) }])),
  });
  const node = builder.nodes[before];
  const mayGoOn =
    node?.kind === "theorem" || node?.kind === "callout" || (node?.kind === "division" && !isLaidOut(attributes));
  if (mayGoOn && token.info !== "closed") node.isOpen = true;
}

function addKindOfDiv(context: BlockContext, div: Div): void {
  const { builder, env } = context;
  const { start, end, attributes } = div;
  const { label, classes } = attributes;
  const prefix = label?.text.split(/[-:]/)[0] ?? "";
  const theorem =
    classes.map(theoremKindNamed).find(Boolean) ?? (prefix.length <= 4 ? theoremKindNamed(prefix) : undefined);
  const callout = classes.map((name) => CALLOUT.exec(name)).find(Boolean);
  const floatType = floatTypeOf(label);

  if (isLeftOut(attributes)) {
    if (!classes.includes("hidden"))
      builder.advise(div.heading, "This is left out, since every output shows what HTML would.");
    keepOnlyMacros(builder, div);
  } else if (label?.text === "refs") {
    builder.mark({ kind: "references", start, end });
    for (const node of div.content()) builder.add(node);
  } else if (theorem) {
    const isNumbered =
      theorem.style !== "proof" &&
      !classes.includes("unnumbered") &&
      (theorem.style !== "remark" || prefix !== (label?.text ?? ""));
    // A bare `#rem` says only what the div is, and a paper may have several.
    const own = label?.text === prefix && theoremKindNamed(prefix) ? undefined : label;
    builder.mark({ kind: "theorem", start, end, ...theorem, isNumbered, label: own, ...titled(builder, div) });
  } else if (callout) {
    const type = (callout[1] ?? "note") as CalloutMark["type"];
    builder.mark({ kind: "callout", start, end, type, label, ...titled(builder, div) });
  } else if (floatType) {
    const { imagesAreFigures } = env;
    env.imagesAreFigures = true;
    const content = div.content();
    env.imagesAreFigures = imagesAreFigures;
    builder.add(floatOfDiv(builder, floatType, { start, end, label, content }, (nodes) => laidOut(attributes, nodes)));
  } else addDivision(builder, div);
}

function addDivision(builder: Builder, div: Div): void {
  const { start, end, attributes } = div;
  const { label, classes } = attributes;
  if (classes.includes("appendix")) builder.marks.push({ kind: "appendix", start, end });
  const unknown = classes.find((name) => name !== "appendix" && !LAYOUT.test(name));
  if (unknown) {
    const advice = "Use a callout such as `.callout-note`, a theorem such as `#thm-name`, or a heading.";
    builder.problem(
      "unsupported",
      div.heading,
      `The div \`${unknown}\` is not supported, so only its content shows. ${advice}`,
    );
  }
  const nodes = div.content();
  const content = classes.includes("columns") ? [besideEachOther(nodes, nodes.length)] : laidOut(attributes, nodes);
  const style = classes.some((name) => name.includes("center")) ? "centered" : "plain";
  const division: Division = {
    kind: "division",
    start,
    end,
    style,
    content,
    label,
    attributes: plainAttributes(attributes),
  };
  if (label) builder.mark(division);
  else builder.add(division);
}

const isLaidOut = ({ classes, values }: Attributes): boolean =>
  classes.includes("columns") || [...values.keys()].some((key) => key.startsWith("layout"));

function isLeftOut({ classes, values }: Attributes): boolean {
  const isOurs = (key: string): boolean | undefined =>
    values.has(key) ? /^html/.test(values.get(key) ?? "") : undefined;
  const applies = isOurs("when-format") !== false && isOurs("unless-format") !== true;
  if (classes.includes("content-visible")) return !applies;
  return classes.includes("hidden") || (classes.includes("content-hidden") && applies);
}

/** A hidden div is Quarto's usual place for macros. */
function keepOnlyMacros(builder: Builder, div: Div): void {
  const before = builder.marks.length;
  div.content();
  builder.marks.push(...builder.marks.splice(before).filter(({ kind }) => kind === "macro"));
}

/** Without a title among its attributes, a div takes the heading that opens it. */
function titled(builder: Builder, div: Div): { title: Node[]; content: Node[] } {
  const title = div.title();
  const content = div.content();
  const [first] = content;
  if (title || first?.kind !== "heading") return { title: title ?? [], content };
  builder.marks.splice(builder.marks.lastIndexOf(first), 1);
  return { title: first.content, content: content.slice(1) };
}

/** Follows `layout-ncol`, `layout-nrow` and `layout="[[1,1],[1]]"`. */
function laidOut({ values }: Attributes, nodes: Node[]): Node[] {
  const rows = values.get("layout")?.match(/\[[^[\]]*\]/g);
  if (!rows) {
    const columns = Number(values.get("layout-ncol")) || Math.ceil(nodes.length / Number(values.get("layout-nrow")));
    return columns > 1 && Number.isFinite(columns) ? [besideEachOther(nodes, columns)] : nodes;
  }
  const rest = [...nodes];
  // A negative width is a gap.
  const counts = rows.map((row) => row.split(",").filter((width) => !width.includes("-")).length);
  const laid = counts.map((count) => rest.splice(0, count)).filter((row) => row.length > 0);
  return [...laid.map((row) => (row.length === 1 ? row[0] : besideEachOther(row, row.length))), ...rest];
}
