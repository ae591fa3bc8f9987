// What each of LaTeX's environments becomes.
import type { Span } from "../../text/span";
import { locateSpan } from "../compile/builder";
import { addFloat, takeLabel } from "../compile/float-nodes";
import { addFormula } from "../compile/formula-nodes";
import { plainFence } from "../fence";
import { type TheoremKind, theoremKindNamed } from "../theorems";
import { asBlocks, isBlock, styledNode, textNode, trimmedNodes } from "../tree-helpers";
import type { KnownMacros, ListNumbering, Node, TheoremMark } from "../types";
import { algorithm, algorithmic } from "./algorithm";
import { isDisplayEnvironment } from "./equations";
import { floatEnvironment } from "./float-environments";
import { byName, type EnvironmentHandler, restOf, type TexReading } from "./reading";
import { tabular } from "./tabular";

const display: EnvironmentHandler = ({ builder, source, locate }, environment) => {
  const formula = { ...locateSpan(locate, environment), tex: source.slice(environment), display: true };
  addFormula(builder, { ...formula, locate: (offset) => locate(environment.start + offset) }, true);
};

/** An environment that only lays its content out. */
const passing =
  (signature: string): EnvironmentHandler =>
  (reading) => {
    reading.skip(signature);
    for (const node of asBlocks(reading.nodes(restOf(reading)))) reading.builder.add(node);
  };

/** Its label stands for the first of its equations. */
const subequations: EnvironmentHandler = (reading) => {
  const { builder } = reading;
  const before = builder.marks.length;
  const nodes = reading.nodes(restOf(reading));
  const label = takeLabel(builder, nodes);
  const math = builder.marks.slice(before).find((mark) => mark.kind === "math" && mark.equations.length > 0);
  if (label && math?.kind === "math") {
    const [first] = math.equations;
    const shared = { ...first, start: first.start + 1, label, takes: "same" } as const;
    math.equations = math.equations.toSpliced(1, 0, shared);
    builder.marks.push(shared);
  }
  for (const node of nodes) builder.add(node);
};

const container =
  (kind: "quote" | "centered"): EnvironmentHandler =>
  (reading, environment) => {
    const span = locateSpan(reading.locate, environment);
    const content = asBlocks(reading.nodes(restOf(reading)));
    if (reading.float) for (const node of content) reading.builder.add(node);
    else
      reading.builder.add(
        kind === "quote" ? { kind, ...span, content } : { kind: "division", ...span, style: kind, content },
      );
  };

const list: EnvironmentHandler = (reading, environment) => {
  const { builder, source } = reading;
  const format = reading.option();
  const [before, ...spans] = source.split(restOf(reading), /\\item(?![a-zA-Z])/y);
  for (const node of asBlocks(reading.nodes(before))) builder.add(node);
  const entries = spans.map((span) => {
    reading.at = source.skipSpace(span.start);
    const term = reading.option();
    const content = trimmedNodes(reading.nodes({ start: Math.min(span.end, reading.at), end: span.end }));
    return { ...locateSpan(reading.locate, span), term: term ? reading.nodes(term) : [], content };
  });
  const span = locateSpan(reading.locate, environment);
  if (environment.name === "description") {
    builder.add({
      kind: "definitions",
      ...span,
      entries: entries.map(({ term, content }) => ({ term, definitions: [content] })),
    });
    return;
  }
  const items = entries.map(({ start, end, term, content }) => ({ start, end, content: withTerm(term, content) }));
  const numbering = environment.name === "enumerate" ? numberingIn(format ? source.slice(format) : "") : undefined;
  builder.add({ kind: "list", ...span, numbering, items });
};

function withTerm(term: Node[], content: Node[]): Node[] {
  if (term.length === 0) return content;
  const nodes = [styledNode("strong", term), textNode(" "), ...content];
  return content.some(isBlock) ? asBlocks(nodes) : nodes;
}

/** Reads `[(a)]` and `[label=(\alph*)]`. */
function numberingIn(format: string): ListNumbering {
  const styles = { "\\alph*": "a", "\\Alph*": "A", "\\roman*": "i", "\\Roman*": "I", "\\arabic*": "1" } as const;
  const plain = format.replace(/\\[A-Za-z]+\*/, (counter) => styles[counter as "\\alph*"] ?? counter);
  const [, open, style = "1", close] = /(?:^|label=)\{?(\()?([1aAiI])(\))?(?![a-z])/.exec(plain) ?? [];
  return { first: 1, style: style as "1", delimiter: open ? "()" : close ? ")" : "." };
}

function addVerbatim({ builder, source, locate }: TexReading, whole: Span, code: Span, language: string): void {
  const text = source
    .slice(code)
    .replace(/^[ \t]*\n/, "")
    .trimEnd();
  const info = { ...plainFence(), language };
  builder.mark({
    kind: "code",
    ...locateSpan(locate, whole),
    info,
    code: text && `${text}\n`,
    lineStarts: [],
    fence: undefined,
  });
}

const verbatim: EnvironmentHandler = (reading, environment) => {
  const { builder, source } = reading;
  const options = environment.name === "verbatim" ? undefined : reading.option();
  const named = environment.name === "minted" ? reading.source.slice(reading.argument()) : undefined;
  const setting = (key: string): Span | undefined => {
    const pattern = new RegExp(String.raw`^\s*${key}\s*=\s*`);
    const entry = options && source.split(options, /,/y).find((span) => pattern.test(source.slice(span)));
    const start = entry && entry.start + (pattern.exec(source.slice(entry))?.[0].length ?? 0);
    return entry && start !== undefined ? (source.braces(start) ?? { start, end: entry.end }) : undefined;
  };
  const [written, caption, label] = [setting("language"), setting("caption"), setting("label")];
  const language = named ?? (written ? /[\w+#]*$/.exec(reading.word(written).text)?.[0] : undefined) ?? "text";
  const add = (): void => addVerbatim(reading, environment, restOf(reading), language.toLowerCase());
  if (!caption && !label) {
    add();
    return;
  }
  const float = addFloat(builder, "lst", locateSpan(reading.locate, environment), label && reading.word(label));
  float.isPart = reading.float !== undefined;
  float.caption = caption ? reading.nodes(caption) : [];
  float.content = builder.collect(add);
};

const theorem =
  ({ name, style }: TheoremKind): EnvironmentHandler =>
  (reading, environment) => {
    const { builder } = reading;
    const title = reading.option();
    const isNumbered = style !== "proof" && !environment.name.endsWith("*");
    const span = locateSpan(reading.locate, environment);
    const mark = builder.mark<TheoremMark>({
      kind: "theorem",
      ...span,
      name,
      style,
      isNumbered,
      label: undefined,
      title: [],
      content: [],
    });
    if (title) mark.title = trimmedNodes(reading.nodes(title));
    const content = asBlocks(reading.nodes(restOf(reading)));
    if (content[0]?.kind === "paragraph") mark.label = takeLabel(builder, content[0].content);
    mark.content = content.filter((node) => node.kind !== "paragraph" || node.content.length > 0);
  };

const unknown: EnvironmentHandler = (reading, environment) => {
  const begin = locateSpan(reading.locate, { start: environment.start, end: environment.body.start });
  const advice = /tikz|picture|axis/.test(environment.name)
    ? "Draw it apart, and include it as an SVG or PDF figure."
    : "Write it in Markdown, or put it in a `{=latex}` block if it is only for the LaTeX export.";
  reading.builder.problem(
    "unsupported",
    begin,
    `The environment \`${environment.name}\` is not supported, so it shows as typed. ${advice}`,
  );
  addVerbatim(reading, environment, environment, "latex");
};

const ENVIRONMENTS = byName<EnvironmentHandler>({
  "aligned gathered split cases array matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix CD": display,
  subequations,
  "figure figure* sidewaysfigure marginfigure teaserfigure": floatEnvironment("fig", "o"),
  "table table* sidewaystable": floatEnvironment("tbl", "o"),
  wrapfigure: floatEnvironment("fig", "omom"),
  wraptable: floatEnvironment("tbl", "omom"),
  "subfigure subtable": floatEnvironment("fig", "om"),
  "tabular tblr": tabular("o"),
  "tabular* tabularx tabulary": tabular("mo"),
  longtable: floatEnvironment("tbl", "", tabular("o")),
  "itemize enumerate description compactitem compactenum tablenotes": list,
  "quote quotation verse abstract": container("quote"),
  center: container("centered"),
  "verbatim Verbatim lstlisting minted": verbatim,
  "flushleft flushright landscape small footnotesize scriptsize tiny sloppypar singlespace threeparttable samepage":
    passing(""),
  minipage: passing("ooom"),
  "adjustbox spacing multicols otherlanguage": passing("m"),
  adjustwidth: passing("mm"),
  "algorithm algorithm*": algorithm,
  algorithmic,
  comment: () => {},
});

export function environmentHandler(name: string, macros: KnownMacros): EnvironmentHandler {
  const known = isDisplayEnvironment(name) ? display : ENVIRONMENTS.get(name);
  if (known) return known;
  const own = macros.get(name)?.body;
  const kind =
    own === undefined
      ? theoremKindNamed(name.replace("*", ""))
      : { style: "statement" as const, ...theoremKindNamed(own), name: own };
  return kind ? theorem(kind) : unknown;
}
