// Writes a source's own docs and its items as Typst.

import { type Deprecation, deprecationNotice } from "../../model/deprecation";
import { signatureSpans, textOf } from "../../model/signature";
import type { Item, SourceFile } from "../../model/types";
import { shownDocs } from "../../resolve/fallback";
import { itemId } from "../../resolve/ids";
import { outlineAround } from "../../resolve/outline";
import type { Span } from "../../text/span";
import type { ConstantRow } from "../constants";
import { depthOf, type Entry, entriesOf, originsOf, subjectSpans } from "../reference-layout";
import type { TypstBuilder } from "./builder";
import { inlineCodeTypst, inlineSourceTypst, sourceTypst } from "./code";
import { factsTypst } from "./facts";
import { docTypst, uncalledNotesTypst } from "./nodes";
import { array, call, content, quoted, words } from "./syntax";

/** Constants whose columns take more than this are set one by one. */
const TABLE_CHARACTERS = 80;

/** `level` is that of the heading under which they stand. */
export function sourceDocsTypst(builder: TypstBuilder, file: SourceFile, level: number): string {
  return `${descriptionTypst(builder, file, level)}\n\n${originTypst(builder, [file])}`;
}

export function itemsTypst(builder: TypstBuilder, file: SourceFile, level: number): string {
  return entriesOf(builder.weaving.workspace, file)
    .map((entry) => entryTypst(builder, entry, level))
    .join("\n\n");
}

function entryTypst(builder: TypstBuilder, entry: Entry, level: number): string {
  switch (entry.kind) {
    case "divider":
      return call("group", [content(words(entry.title)), content(words(entry.details))]);
    case "constants":
      return constantsTypst(builder, entry.rows, level);
    case "item":
      return itemTypst(builder, entry.item, level);
  }
}

/** These are too slight to say twice, so the signature is the heading. */
function isBrief(item: Item): boolean {
  const { kind, file } = item;
  return (
    kind === "field" || kind === "variant" || (kind === "const" && !textOf(file, signatureSpans(item)).includes("\n"))
  );
}

function itemTypst(builder: TypstBuilder, item: Item, level: number): string {
  const { file, kind, declaration } = item;
  const [depth, brief] = [depthOf(item), isBrief(item)];
  const signature = [builder, file, signatureSpans(item), { self: item }] as const;
  const isBare =
    (kind === "forge" || kind === "module") && declaration.nameSpan.start - declaration.start <= kind.length + 1;
  const badges = [item.regime, declaration.unsafe && "unsafe", item.deprecation && "deprecated"];
  const description =
    descriptionTypst(builder, item, level + depth + 1) + originTypst(builder, [item]) + factsTypst(builder, item);
  // Its parent's signature shows all that there is to say.
  if (!description && (kind === "field" || kind === "variant")) return builder.anchor(itemId(item));
  const heading = call("item", [depth, content(words(item.name))], {
    kind: brief ? undefined : quoted(kind),
    signature: brief ? content(inlineSourceTypst(...signature)) : undefined,
    badges: array(badges.flatMap((badge) => (badge ? quoted(badge) : []))),
    label: builder.label(itemId(item)),
    under: level || undefined,
  });
  if (brief) return heading + (description && call("indented", [content(description)]));
  const code = isBare ? "" : sourceTypst(...signature);
  return `${heading}${code && description ? call("kept-with-next", [content(code)]) : code}\n\n${description}`;
}

function constantsTypst(builder: TypstBuilder, rows: ConstantRow[], level: number): string {
  const nameOf = ({ item, modifiers }: ConstantRow): string => `${modifiers} ${item.name}`.trim();
  const longest = (lengthOf: (row: ConstantRow) => number): number =>
    rows.reduce((most, row) => Math.max(most, lengthOf(row)), 0);
  const lengths = [
    longest((row) => nameOf(row).length),
    longest(({ type }) => type.end - type.start),
    longest(({ value }) => value.end - value.start),
  ];
  if (lengths[0] + lengths[1] + Math.min(lengths[2], 30) > TABLE_CHARACTERS)
    return rows.map(({ item }) => itemTypst(builder, item, level)).join("\n\n");
  const written = rows.map((row) => {
    const { item, type, value } = row;
    const code = (span: Span): string => inlineSourceTypst(builder, item.file, [span], { self: item });
    const name = builder.anchor(itemId(item)) + words(nameOf(row));
    return array(
      [name, code(type), code(value), descriptionTypst(builder, item, 5) + factsTypst(builder, item, true)].map(
        content,
      ),
    );
  });
  const items = rows.map(({ item }) => item);
  return call("constants", [array(written), array(lengths.map(String))]) + originTypst(builder, items);
}

/** Its docs, then those on its parameters and statements. */
function descriptionTypst(builder: TypstBuilder, subject: Item | SourceFile, level: number): string {
  const file = "file" in subject ? subject.file : subject;
  const docs = shownDocs(builder.weaving.workspace, subject);
  const prose = docs.map((doc) => docTypst(builder, doc, { level, depth: 1 }));
  const notes = subject.notes.map((note) => {
    const code = inlineSourceTypst(builder, file, subjectSpans(file, note));
    return array([code, docTypst(builder, note.doc, { level, depth: 2 })].map(content));
  });
  const noted = [...docs, ...subject.notes.map(({ doc }) => doc)].find(({ text }) => text.includes("[^"));
  const parts = [
    deprecationTypst(subject.deprecation),
    ...prose,
    notes.length > 0 && call("remarks", [array(notes)]),
    // A guide's other notes belong to its other sections.
    noted?.file === file && uncalledNotesTypst(builder, outlineAround(noted)),
  ];
  return parts.filter(Boolean).join("\n\n");
}

function deprecationTypst(deprecation: Deprecation | undefined): string {
  if (!deprecation) return "";
  const { lead, note } = deprecationNotice(deprecation);
  const runs = note.map(({ text, isCode }) => (isCode ? inlineCodeTypst(text) : words(text)));
  return call("deprecation", [quoted(lead), content(runs.join(""))]);
}

function originTypst(builder: TypstBuilder, subjects: (Item | SourceFile)[]): string {
  const labels = originsOf(builder.weaving, subjects).map(({ label }) => label);
  return labels.length === 0 ? "" : call("origin", [content(words(`From ${labels.join(", ")}`))]);
}
