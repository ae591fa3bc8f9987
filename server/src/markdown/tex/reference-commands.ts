// LaTeX's labels, cross-references, citations and links.
import type { Span, Word } from "../../text/span";
import { locateSpan } from "../compile/builder";
import { classifyAddress } from "../destination";
import { dialect } from "../rules/common-parser";
import { linkTo, styledNode, textNode, trimmedNodes } from "../tree-helpers";
import type { CitationMark, Styled } from "../types";
import { byName, type CommandHandler, type TexReading } from "./reading";

const label: CommandHandler = (reading, { start }) => {
  const word = reading.word(reading.argument());
  if (word.text === "") return;
  if (reading.float && !reading.float.label) reading.float.label = word;
  else reading.builder.mark<Styled>({ ...styledNode("plain", [], reading.spanFrom(start)), label: word });
};

const citing =
  (form: Pick<CitationMark, "bracketed" | "refersBy" | "shows">): CommandHandler =>
  (reading, { start }) => {
    reading.star();
    const notes = [reading.option(), reading.option()].flatMap((note) =>
      note ? [trimmedNodes(reading.nodes(note))] : [],
    );
    const [prefix, suffix] = notes.length === 2 ? notes : [[], notes[0] ?? []];
    const list = reading.argument();
    const keys = (form.refersBy === "number" ? [list] : reading.source.split(list, /,/y)).map((span) =>
      reading.word(span),
    );
    const entries = keys.map((key, index) => ({
      key,
      prefix: index === 0 ? prefix : [],
      suffix: index === keys.length - 1 && suffix.length > 0 ? [textNode(", "), ...suffix] : [],
      bare: false,
    }));
    const source = reading.source.text.slice(start, reading.at);
    reading.builder.mark<CitationMark>({ kind: "citation", ...reading.spanFrom(start), ...form, source, entries });
  };

/** In an address, only `\%`, `\#`, `\_`, `\&` and `\~` are TeX. */
function addressIn(reading: TexReading, span: Span): Word {
  const word = reading.word(span);
  return { ...word, text: word.text.replace(/\\([%#_&~])(?:\{\})?/g, "$1") };
}

const url =
  (prefix: string): CommandHandler =>
  (reading, { start }) => {
    const address = addressIn(reading, reading.argument());
    const isWhole = /^[a-z]+:/i.test(address.text) || (prefix === "" && !/^www\./.test(address.text));
    const destination = classifyAddress((isWhole ? "" : prefix || "https://") + address.text, dialect().encodeUrl);
    const text = textNode(address.text, address);
    if (destination.kind !== "url") reading.builder.add(text);
    else
      reading.builder.mark(
        linkTo(destination, { ...reading.spanFrom(start), target: address, textSpan: address }, [text]),
      );
  };

const link: CommandHandler = (reading, { text: name, start }) => {
  const option = reading.option();
  const target = addressIn(reading, name === "hyperref" && option ? option : reading.argument());
  const text = reading.argument();
  const destination = classifyAddress((name === "href" ? "" : "#") + target.text, dialect().encodeUrl);
  const place = { ...reading.spanFrom(start), target, textSpan: locateSpan(reading.locate, text) };
  reading.builder.mark(linkTo(destination, place, reading.nodes(text)));
};

const referenceList: CommandHandler = (reading, { text: name, start }) => {
  reading.skip(name === "bibliography" ? "m" : "o");
  reading.builder.mark({ kind: "references", ...reading.spanFrom(start) });
};

export const REFERENCE_COMMANDS = byName<CommandHandler>({
  label,
  ref: citing({ bracketed: false, refersBy: "number" }),
  eqref: citing({ bracketed: false, refersBy: "equation" }),
  "autoref Autoref cref Cref vref nameref": citing({ bracketed: false, refersBy: "name" }),
  "cite citep Citep citealp parencite autocite Autocite footcite supercite": citing({ bracketed: true }),
  "citet Citet citealt textcite Textcite": citing({ bracketed: false }),
  "citeauthor Citeauthor": citing({ bracketed: false, shows: "author" }),
  "citeyear citeyearpar": citing({ bracketed: false, shows: "year" }),
  "url nolinkurl path": url(""),
  doi: url("https://doi.org/"),
  "href hyperref hyperlink": link,
  "bibliography printbibliography": referenceList,
});
