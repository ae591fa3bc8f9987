// Weaves a file as a Typst reference: its docs, then every item.
import { signatureSpans, textOf } from "../../model/signature";
import type { Item, SourceFile } from "../../model/types";
import { shownDocs } from "../../resolve/fallback";
import { itemId } from "../../resolve/ids";
import { outlineOf } from "../../resolve/outline";
import { depthOf, originsOf, shownItems, subjectSpans } from "../reference-layout";
import { builtinsTypst } from "./builtins";
import { inlineSourceTypst, sourceTypst } from "./code";
import type { TypstDocument } from "./document";
import type { Galley } from "./galley";
import { docTypst, uncalledNotesTypst } from "./nodes";
import { array, call, content, quoted, unseen, words } from "./syntax";

/** With this many items that have a heading, a reference has a table of contents. */
const MANY_ITEMS = 12;

export function referenceTypst(galley: Galley, file: SourceFile): TypstDocument {
  const items = shownItems(file);
  const title = `#"Documentation for "${call("typewriter", [content(words(file.name))])}`;
  const parts = [
    call("opening", [content(call("title-block", [], { title: content(title) }))]),
    ...docsTypst(galley, file, undefined, 0),
    items.filter((item) => !isBrief(item)).length >= MANY_ITEMS ? call("contents", [], { depth: 2 }) : "",
    ...items.map((item) => itemTypst(galley, item)),
    builtinsTypst(galley),
  ];
  return galley.finish("reference", { about: `(title: ${unseen(file.name)})` }, "en", parts.join("\n\n"));
}

/** These come in long runs, so the signature is the heading. */
function isBrief(item: Item): boolean {
  const { kind, file } = item;
  return (
    kind === "field" || kind === "variant" || (kind === "const" && !textOf(file, signatureSpans(item)).includes("\n"))
  );
}

function itemTypst(galley: Galley, item: Item): string {
  const { file, kind, declaration } = item;
  const [depth, brief, name] = [depthOf(item), isBrief(item), content(words(item.name))];
  const signature = [galley, file, signatureSpans(item), { self: item }] as const;
  const isBare =
    (kind === "forge" || kind === "module") && declaration.nameSpan.start - declaration.start <= kind.length + 1;
  const badges = [item.regime, declaration.unsafe && "unsafe", item.deprecation && "deprecated"];
  const heading = call("item", [depth, name], {
    kind: brief ? undefined : quoted(kind),
    signature: brief ? content(inlineSourceTypst(...signature)) : undefined,
    badges: array(badges.flatMap((badge) => (badge ? quoted(badge) : []))),
    label: galley.label(itemId(item)),
  });
  const docs = docsTypst(galley, file, item, depth + 1)
    .filter(Boolean)
    .join("\n\n");
  if (brief) return heading + (docs && call("indented", [content(docs)]));
  return `${heading}${isBare ? "" : sourceTypst(...signature)}\n\n${docs}`;
}

/** Its docs, then those on its parameters and statements. */
function docsTypst(galley: Galley, file: SourceFile, item: Item | undefined, level: number): string[] {
  const owner = item ?? file;
  const { weaving } = galley;
  const origins = originsOf(weaving, [owner]).map(({ label, href }) => galley.linkedTo(href, words(label)));
  const docs = shownDocs(weaving.workspace, owner).map((doc) => docTypst(galley, doc, { level, depth: 1 }));
  const notes = owner.notes.map((note) =>
    array([
      content(inlineSourceTypst(galley, file, subjectSpans(file, note))),
      content(docTypst(galley, note.doc, { level, depth: 2 })),
    ]),
  );
  return [
    ...docs,
    ...origins.map((origin) => call("origin", [content(origin)])),
    notes.length > 0 ? call("remarks", [array(notes)]) : "",
    uncalledNotesTypst(galley, outlineOf(file, item)),
  ];
}
