// Gets styled text through an engine that knows only strings, and makes nodes of what it gives back.
import { hyperlinkNode, styledNode, textNode, wordsOf } from "../../markdown/tree-helpers";
import type { Node, Style } from "../../markdown/types";
import { doiAddress, webAddress } from "../bibliography/work-links";
import type { Output } from "./engine";

/** A stretch of the engine's output that is alike throughout. */
export interface Run {
  text: string;
  /** CSL's words for it: `italic`, `sup`. */
  format: readonly string[];
  href?: string | undefined;
  /** The address of the reference that it cites. */
  place?: string | undefined;
  /** The nodes that the text stands for, if it is not plain. */
  nodes?: Node[] | undefined;
  /** `author` is the first list of names, or what stands in for that. */
  part?: "author" | "date" | "number" | undefined;
  /** The style sets it to the left of the rest, as it does the number of a reference. */
  isInMargin?: boolean | undefined;
  /** Which name of the list it belongs to. */
  name?: number | undefined;
}

// Unicode's tag characters have no case and are ignored in sorting, so the text between them still sorts as itself.
const TAG_DIGITS = 0xe0030;
const KEPT = /\u{e0001}([\u{e0030}-\u{e0039}]+)([^\u{e007f}]*)\u{e007f}/u;
const TAGS = /[\u{e0000}-\u{e007f}]/gu;

/** Stands for a space at which the engine must not cut a name. It sorts before any letter, as a space does. */
export const JOINING_SPACE = "\u2800";

/** Nodes that must come out of the engine as they went in: maths, styles, and words whose case is fixed. */
export class KeptNodes {
  private readonly kept: Node[][] = [];

  /** The text that stands for them. */
  keep(nodes: Node[]): string {
    const digits = [...String(this.kept.push(nodes) - 1)].map((digit) =>
      String.fromCodePoint(TAG_DIGITS + Number(digit)),
    );
    return `\u{e0001}${digits.join("")}${wordsOf(nodes).replace(TAGS, "")}\u{e007f}`;
  }

  runsOf(outputs: Output[]): Run[] {
    const runs: Run[] = [];
    let hasAuthor = false;
    const visit = (output: Output, around: Pick<Run, "part" | "name" | "isInMargin">): void => {
      if ("text" in output) {
        const { text, format, href } = output;
        runs.push(...this.split({ ...around, text, format, href: href ?? undefined }));
        return;
      }
      const { role, index, display, children } = output;
      const isAuthor = role === "names" && !hasAuthor;
      const own = isAuthor ? "author" : role === "date" || role === "number" ? role : undefined;
      const start = runs.length;
      const isLine = display !== null && display !== "left-margin";
      if (isLine && start > 0) runs.push(plainRun(" "));
      for (const child of children)
        visit(child, {
          part: around.part ?? own,
          isInMargin: around.isInMargin || display === "left-margin",
          name: role === "name" ? (index ?? 0) : around.name,
        });
      if (isLine) runs.push(plainRun(" "));
      hasAuthor ||= isAuthor && runs.length > start;
    };
    for (const output of outputs) visit(output, {});
    return runs;
  }

  private split(run: Run): Run[] {
    const parts = run.text.split(KEPT);
    return parts.flatMap((text, at): Run | Run[] => {
      if (at % 3 === 1 || (at % 3 === 0 && text === "")) return [];
      if (at % 3 === 0) return { ...run, text: text.replace(TAGS, "").replaceAll(JOINING_SPACE, " ") };
      const nodes =
        this.kept[Number([...parts[at - 1]].map((digit) => (digit.codePointAt(0) ?? 0) - TAG_DIGITS).join(""))];
      return { ...run, text: wordsOf(nodes), nodes: nodes.every(({ kind }) => kind === "text") ? undefined : nodes };
    });
  }
}

export const plainRun = (text: string, format: readonly string[] = []): Run => ({ text, format });

export const textOfRuns = (runs: Run[]): string => runs.map(({ text }) => text).join("");

const DOUBLED = /(?<=[?!:;]|(?<!\.)\. ?)\.(?=$|[\s”’)\]])|(?<=, ?),|(?<=[.?!]),(?=”)/g;

/**
 * Mends the places where runs meet. The engine cannot see across them, so it doubles spaces and full stops, and leaves
 * a comma outside quotation marks that the language wants inside.
 */
export function tidied(runs: Run[], putsPunctuationInQuotes: boolean): Run[] {
  const result: Run[] = [];
  let before = "";
  for (const run of runs) {
    let { text } = run;
    const last = result.at(-1);
    if (!run.nodes && !run.href) {
      if (/(?:^|\s)$/.test(before)) text = text.replace(/^ +/, "");
      if (putsPunctuationInQuotes && last && !last.nodes && last.text.endsWith("”") && /^[.,]/.test(text)) {
        last.text = last.text.replace(/(?<![.?!,]’?)(?=’?”$)/, text[0]);
        text = text.slice(1);
      }
      const end = last?.href || last?.nodes?.at(-1)?.kind === "math" ? "" : (/[.?!:;,] ?$/.exec(before)?.[0] ?? "");
      text = (end + text)
        .replace(DOUBLED, "")
        .slice(end.length)
        .replace(end.endsWith(" ") ? /^ +|(?<= ) +/g : /(?<= ) +/g, "");
    }
    if (text === "" && !run.nodes) continue;
    result.push({ ...run, text });
    before = text || "x";
  }
  const last = result.at(-1);
  if (last && !last.nodes) last.text = last.text.replace(/ +$/, "");
  return withInnerQuotes(result);
}

/** A quotation in a title that the style quotes takes single marks. */
function withInnerQuotes(runs: Run[]): Run[] {
  let depth = 0;
  const flipped = (mark: string): string => (mark === "“" ? (depth++ === 1 ? "‘" : mark) : --depth === 1 ? "’" : mark);
  return textOfRuns(runs).includes("„")
    ? runs
    : runs.map((run) => ({ ...run, text: run.text.replace(/[“”]/g, flipped) }));
}

const STYLES = new Map<string, Style>([
  ["italic", "emphasis"],
  ["oblique", "emphasis"],
  ["bold", "strong"],
  ["small-caps", "smallCaps"],
  ["underline", "underline"],
  ["sup", "superscript"],
  ["sub", "subscript"],
]);

export function styledBy(format: readonly string[], content: Node[]): Node[] {
  return format.flatMap((word) => STYLES.get(word) ?? []).reduce((inner, style) => [styledNode(style, inner)], content);
}

export function nodesOfRuns(runs: Run[]): Node[] {
  const starts = runs.flatMap(({ place }, at) => (at === 0 || place !== runs[at - 1].place ? at : []));
  return starts.flatMap((start, index) => {
    const [{ place }, nodes] = [runs[start], styledNodes(runs.slice(start, starts[index + 1]))];
    return place ? hyperlinkNode(place, nodes) : nodes;
  });
}

/** Neighbours that look alike become one node, so that a title is one stretch of italics. */
function styledNodes(runs: Run[]): Node[] {
  const stretches: { format: string[]; content: Node[] }[] = [];
  for (const { text, format: written, href, place, nodes } of runs) {
    let format = written.filter((word) => STYLES.has(word));
    let content = nodes ?? [textNode(text)];
    const [only] = content;
    // Italics within italics are upright.
    if (format.includes("italic") && only.kind === "styled" && only.style === "emphasis")
      [format, content] = [format.filter((word) => word !== "italic"), only.content];
    const address = href && !place && addressOf(href);
    if (address) content = [hyperlinkNode(address, content)];
    const last = stretches.at(-1);
    if (last?.format.join() !== format.join()) stretches.push({ format, content: [...content] });
    else for (const node of content) append(last.content, node);
  }
  return stretches.flatMap(({ format, content }) => styledBy(format, content));
}

function append(nodes: Node[], node: Node): void {
  const last = nodes.at(-1);
  if (last?.kind === "text" && node.kind === "text") nodes[nodes.length - 1] = textNode(last.text + node.text);
  else nodes.push(node);
}

function addressOf(href: string): string | undefined {
  const doi = /^https:\/\/doi\.org\/(.*)/s.exec(href)?.[1];
  return doi === undefined ? webAddress(href) : doiAddress(doi);
}
