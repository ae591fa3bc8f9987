// What each of LaTeX's text commands becomes.
import { squeezed } from "../../text/strings";
import { locateSpan } from "../compile/builder";
import { takeLabel } from "../compile/float-nodes";
import { addFormula } from "../compile/formula-nodes";
import { codeNode, isBlock, styledNode, textNode, trimmedNodes, wordsOf } from "../tree-helpers";
import type { FootnoteMark, HeadingMark, Node, Style } from "../types";
import { FLOAT_COMMANDS } from "./float-environments";
import { byName, type CommandHandler, restOf, type TexReading } from "./reading";
import { REFERENCE_COMMANDS } from "./reference-commands";

function addStyled(reading: TexReading, style: Style, nodes: Node[], start: number): void {
  const span = reading.spanFrom(start);
  const [only] = nodes;
  if (style === "monospace" && nodes.length === 1 && only.kind === "text")
    reading.builder.add(codeNode(only.text, span));
  else if (!nodes.some(isBlock)) reading.builder.add(styledNode(style, nodes, span));
  else
    for (const node of nodes)
      reading.builder.add(
        node.kind === "paragraph" ? { ...node, content: [styledNode(style, node.content, node)] } : node,
      );
}

const styling =
  (style: Style): CommandHandler =>
  (reading, { start }) =>
    addStyled(reading, style, reading.nodes(reading.argument()), start);

/** `\bf` and its kin style the rest of their group. */
const declaring =
  (style: Style): CommandHandler =>
  (reading, { start }) => {
    const rest = { ...restOf(reading), start: Math.min(reading.limit, reading.source.skipSpace(reading.at)) };
    reading.at = reading.limit;
    addStyled(reading, style, reading.nodes(rest), start);
  };

/** Shows only the argument between those that `before` and `after` describe. */
const showing =
  (before: string, after = ""): CommandHandler =>
  (reading) => {
    reading.star();
    reading.skip(before);
    for (const node of reading.nodes(reading.argument())) reading.builder.add(node);
    reading.skip(after);
  };

const rotated: CommandHandler = (reading, command) => {
  reading.option();
  const angle = Math.abs(Number(reading.source.slice(reading.argument())));
  (angle >= 45 && angle <= 90 ? styling("sideways") : showing(""))(reading, command);
};

const becoming =
  (text: string, signature = ""): CommandHandler =>
  (reading, { start }) => {
    reading.star();
    reading.skip(signature);
    reading.addText(text, start);
  };

/** `\vskip 2mm` and its kin take a length without braces. */
const skippingLength: CommandHandler = (reading) => {
  const length = /^ ?=? ?-?[\d.]* ?(?:[a-z]{2}|\\[a-z]+)/.exec(reading.source.text.slice(reading.at, reading.at + 40));
  reading.at = Math.min(reading.limit, reading.at + (length?.[0].length ?? 0));
};

const heading =
  (level: number): CommandHandler =>
  (reading, { start }) => {
    const { builder, source } = reading;
    const classes = reading.star() || level > 3 ? ["unnumbered"] : [];
    reading.option();
    const title = reading.argument();
    const content = trimmedNodes(reading.nodes(title));
    let label = takeLabel(builder, content);
    const next = source.command(source.skipSpace(reading.at));
    if (!label && next?.text === "label" && next.end < reading.limit) {
      reading.at = next.end;
      label = reading.word(reading.argument());
    }
    const text = squeezed(wordsOf(content));
    const textSpan = locateSpan(reading.locate, title);
    builder.mark<HeadingMark>({
      kind: "heading",
      ...reading.spanFrom(start),
      level,
      text,
      textSpan,
      content,
      label,
      classes,
    });
  };

const footnote: CommandHandler = (reading, { start }) => {
  reading.option();
  const text = reading.argument();
  const note = reading.builder.mark<FootnoteMark>({
    kind: "footnote",
    ...reading.spanFrom(start),
    label: undefined,
    content: [],
  });
  note.content = trimmedNodes(reading.nodes(text));
};

const verbatim: CommandHandler = (reading, { text: name, start }) => {
  const { source } = reading;
  name === "verb" ? reading.star() : reading.option();
  const from = reading.at + 1;
  const end = (name !== "verb" && source.braces(reading.at)?.end) || source.text.indexOf(source.text[reading.at], from);
  if (end < 0 || end >= reading.limit) return;
  reading.at = end + 1;
  reading.builder.add(codeNode(source.text.slice(from, end), reading.spanFrom(start)));
};

const math: CommandHandler = (reading, { start }) => {
  const tex = reading.argument();
  const formula = { ...reading.spanFrom(start), tex: reading.source.slice(tex), display: false };
  addFormula(reading.builder, { ...formula, locate: (offset) => reading.locate(tex.start + offset) }, true);
};

/** Pseudocode's `\Call{Name}{arguments}`. */
const call: CommandHandler = (reading, command) => {
  styling("smallCaps")(reading, command);
  for (const node of [textNode("("), ...reading.nodes(reading.argument()), textNode(")")]) reading.builder.add(node);
};

const breaking =
  (kind: "lineBreak" | "pageBreak" | "rule"): CommandHandler =>
  (reading, { start }) => {
    reading.star();
    if (/^\[[-\d. ]/.test(reading.source.text.slice(reading.at, reading.at + 2))) reading.option();
    reading.builder.add({ kind, ...reading.spanFrom(start) });
  };

/** What only a class or a package could act on. Nothing that a reader needs goes with it. */
const ignoring =
  (signature: string, advice: string): CommandHandler =>
  (reading, command) => {
    reading.skip(signature);
    reading.builder.advise(locateSpan(reading.locate, command), `\`\\${command.text}\` is ignored. ${advice}`);
  };

const SPACING =
  "noindent indent centering raggedright raggedleft raggedbottom smallskip medskip bigskip vfill nopagebreak nolinebreak " +
  "samepage sloppy fussy FloatBarrier protect relax xspace leavevmode strut null unskip ignorespaces allowbreak " +
  "phantomsection begingroup endgroup makeatletter makeatother singlespacing onehalfspacing doublespacing linenumbers " +
  "nolinenumbers allowdisplaybreaks tightlist maketitle tableofcontents onecolumn twocolumn qed qedhere arraybackslash";
const FONTS =
  "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge normalfont rm rmfamily sf sffamily " +
  "upshape mdseries selectfont boldmath";

export const COMMANDS: ReadonlyMap<string, CommandHandler> = new Map([
  ...REFERENCE_COMMANDS,
  ...FLOAT_COMMANDS,
  ...byName<CommandHandler>({
    "emph textit textsl mkbibemph mkbibitalic": styling("emphasis"),
    "textbf mkbibbold": styling("strong"),
    "texttt code": styling("monospace"),
    textsc: styling("smallCaps"),
    "underline uline ul": styling("underline"),
    "sout st": styling("strike"),
    hl: styling("highlight"),
    "textsuperscript mkbibsuperscript": styling("superscript"),
    textsubscript: styling("subscript"),
    "enquote mkbibquote": styling("quoted"),
    "em it itshape sl slshape": declaring("emphasis"),
    "bf bfseries": declaring("strong"),
    "tt ttfamily": declaring("monospace"),
    "sc scshape": declaring("smallCaps"),
    "text textrm textsf textnormal textup textmd mbox hbox fbox centerline nohyphens num NoCaseChange": showing(""),
    "makebox framebox shortstack makecell thead": showing("oo"),
    rotatebox: rotated,
    "textcolor colorbox parbox foreignlanguage": showing("om"),
    "scalebox raisebox adjustbox": showing("mo"),
    resizebox: showing("mm"),
    texorpdfstring: showing("", "m"),
    [`${SPACING} ${FONTS}`]: becoming(""),
    "vspace phantom hphantom vphantom index hyphenation pagestyle thispagestyle linespread setstretch enlargethispage noopsort":
      becoming("", "m"),
    "color captionsetup rowcolor cellcolor": becoming("", "om"),
    "setlength addtolength fontsize": becoming("", "mm"),
    rule: becoming("", "omm"),
    "vskip hskip kern": skippingLength,
    hspace: becoming(" ", "m"),
    "hfill enspace thinspace": becoming(" "),
    "quad qquad": becoming("\u2003"),
    "\\ newline linebreak par": breaking("lineBreak"),
    "newpage clearpage cleardoublepage pagebreak": breaking("pageBreak"),
    "hrule hrulefill": breaking("rule"),
    "chapter section": heading(1),
    subsection: heading(2),
    subsubsection: heading(3),
    "paragraph subparagraph": heading(4),
    "footnote thanks": footnote,
    "verb lstinline": verbatim,
    ensuremath: math,
    "Call CALL": call,
    appendix: ({ builder, locate }, command) =>
      builder.marks.push({ kind: "appendix", ...locateSpan(locate, command) }),
    "usepackage bibliographystyle": ignoring("om", "Papers have one look."),
    "setcounter addtocounter counterwithin numberwithin": ignoring("mm", "Things are numbered in order, from 1."),
    "listoffigures listoftables listoflistings": ignoring("", "Only sections are listed."),
  }),
]);
