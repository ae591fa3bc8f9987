// Pseudocode, as LaTeX's `algorithm` and `algorithmic` packages write it.
import { locateSpan } from "../compile/builder";
import { styledNode, textNode, trimmedNodes } from "../tree-helpers";
import type { FloatMark, ListItem, Node, TheoremMark } from "../types";
import { byName, type EnvironmentHandler, restOf, type TexReading } from "./reading";

interface Keyword {
  before: string;
  /** What follows its argument. A keyword without this takes none. */
  after?: string;
  closes?: boolean;
  opens?: boolean;
}

const closing = (before: string): Keyword => ({ before, closes: true });
const opening = (before: string, after?: string): Keyword => ({
  before,
  opens: true,
  ...(after !== undefined && { after }),
});

const KEYWORDS = byName<Keyword>({
  "state statex": { before: "" },
  require: { before: "Require:" },
  ensure: { before: "Ensure:" },
  input: { before: "Input:" },
  output: { before: "Output:" },
  return: { before: "return" },
  if: opening("if", "then"),
  "elsif elif": { ...opening("else if", "then"), closes: true },
  else: { ...opening("else"), closes: true },
  for: opening("for", "do"),
  forall: opening("for all", "do"),
  while: opening("while", "do"),
  loop: opening("loop"),
  repeat: opening("repeat"),
  until: { ...closing("until"), after: "" },
  procedure: opening("procedure", ""),
  function: opening("function", ""),
  endif: closing("end if"),
  endfor: closing("end for"),
  endwhile: closing("end while"),
  endloop: closing("end loop"),
  endprocedure: closing("end procedure"),
  endfunction: closing("end function"),
});

/** An algorithm is numbered by its name and has a title, as a theorem is. */
export const algorithm: EnvironmentHandler = (reading, environment) => {
  reading.option();
  const span = locateSpan(reading.locate, environment);
  const heading: FloatMark = {
    kind: "float",
    ...span,
    type: "lst",
    label: undefined,
    caption: [],
    content: [],
    isPart: false,
  };
  reading.float = heading;
  const content = reading.nodes(restOf(reading));
  const { label, caption: title } = heading;
  reading.builder.mark<TheoremMark>({
    kind: "theorem",
    ...span,
    name: "Algorithm",
    style: "definition",
    isNumbered: true,
    label,
    title,
    content,
  });
};

export const algorithmic: EnvironmentHandler = (reading, environment) => {
  const { source, limit } = reading;
  reading.option();
  const lines: { start: number; from: number; keyword: Keyword }[] = [
    { start: reading.at, from: reading.at, keyword: { before: "" } },
  ];
  for (let at = reading.at; at < limit; at = source.next(at)) {
    const command = source.command(at);
    // `\forall` is maths, and `\ForAll` a keyword.
    const keyword = command && /^[A-Z]/.test(command.text) && KEYWORDS.get(command.text.toLowerCase());
    if (keyword) lines.push({ start: at, from: command.end, keyword });
  }
  const items: ListItem[] = [];
  let depth = 0;
  for (const [index, { start, from, keyword }] of lines.entries()) {
    const end = lines[index + 1]?.start ?? limit;
    if (keyword.closes) depth = Math.max(0, depth - 1);
    reading.at = from;
    const content = lineOf(reading, keyword, end);
    const margin = depth > 0 ? [textNode("\u2003\u2002".repeat(Math.min(depth, 12)))] : [];
    if (content.length > 0)
      items.push({ ...locateSpan(reading.locate, { start, end }), content: [...margin, ...content] });
    if (keyword.opens) depth++;
  }
  const numbering = { first: 1, style: "1", delimiter: "." } as const;
  reading.builder.add({ kind: "list", ...locateSpan(reading.locate, environment), numbering, items });
};

function lineOf(reading: TexReading, { before, after }: Keyword, end: number): Node[] {
  const bold = (text = ""): Node[] => (text === "" ? [] : [styledNode("strong", [textNode(text)])]);
  const argument = (): Node[] => trimmedNodes(reading.nodes(reading.argument()));
  const condition = after === undefined ? [] : argument();
  if (before === "procedure" || before === "function") condition.push(textNode("("), ...argument(), textNode(")"));
  const [rest, ...comments] = reading.source
    .split({ start: Math.min(reading.at, end), end }, /\\(?:Comment|COMMENT)\b/y)
    .map((span) => trimmedNodes(reading.nodes(span)));
  const parts = [
    bold(before),
    condition,
    bold(after),
    rest,
    ...comments.map((comment) => [textNode("▷ "), ...comment]),
  ];
  return parts
    .filter((part) => part.length > 0)
    .flatMap((part, index) => (index === 0 ? part : [textNode(" "), ...part]));
}
