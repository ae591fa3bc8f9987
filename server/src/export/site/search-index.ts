// Gathers what the site's search looks through.

import { plainText } from "../../compose/plain-text";
import { shownCode } from "../../markdown/fence";
import type { Block } from "../../markdown/types";
import { signatureOf } from "../../model/signature";
import type { Guide, Item, PlacedBlock, SourceFile } from "../../model/types";
import { type Builtin, builtins } from "../../resolve/builtins";
import { fallbackOf, shownDocs } from "../../resolve/fallback";
import { builtinId, itemId } from "../../resolve/ids";
import { keyOf, outlineOf } from "../../resolve/outline";
import { isTestFile } from "../../resolve/test-code";
import { regimeNamed } from "../../syntax/types";
import { excerpt, squeezed } from "../../text/strings";
import { fragment } from "../../weave/addresses";
import type { Entry } from "../../weave/reference-layout";
import { titleOf } from "./contents";
import { isPart } from "./guide-order";
import { addressOf } from "./page-addresses";
import { SEARCH_GLOBAL, type SearchPage, type SearchRecord } from "./search-record";
import type { Site } from "./types";

const MAX_SIGNATURE_LENGTH = 400;

export class SearchIndex {
  private readonly chunks: string[] = [];
  /** The addresses of guides' sections that are an item's docs, with its name. A section that it heads is found as the item. */
  private readonly borrowed = new Map<string | undefined, string>();

  constructor(private readonly site: Site) {}

  addFile(file: SourceFile, entries: Entry[]): void {
    const { layout } = this.site;
    const isShown = ({ doc }: PlacedBlock): boolean => !doc.owner?.hidden && doc !== file.head.title;
    const records: SearchRecord[] = file.paper
      ? isPart(file)
        ? []
        : this.sectionRecords(file, "paper", file.paper.blocks.filter(isShown))
      : [[file.name, layout.nameOf(file), "file", "", "", this.proseOf(file), ""]];
    for (const item of file.items)
      if (!item.hidden && ((item.kind !== "impl" && item.kind !== "extern") || item.docs.length > 0))
        records.push(this.itemRecord(item));
    for (const { title, details, id } of entries.filter((entry) => entry.kind === "divider"))
      records.push([title, `${file.name} › ${title}`, "section", "", "", details, fragment(id)]);
    this.add({
      page: layout.homeOf(file) as string,
      place: layout.placeOf(file),
      isTest: isTestFile(layout.workspace, file),
      records,
    });
  }

  /** Called after every file has been added. */
  addGuide(guide: Guide): void {
    const { layout } = this.site;
    const page = layout.homeOf(guide) as string;
    const records = this.sectionRecords(
      guide,
      "guide",
      guide.doc.blocks.map((block) => ({ doc: guide.doc, block })),
    ).filter(
      ([name, , , , , , hash]) =>
        !(this.borrowed.has(page + hash) && name.includes(this.borrowed.get(page + hash) as string)),
    );
    this.add({ page, place: layout.nameOf(guide), isTest: false, records });
  }

  addBuiltins(linked: ReadonlySet<Builtin>): void {
    const records = [...builtins().values()]
      .filter((builtin) => linked.has(builtin))
      .map((builtin): SearchRecord => {
        const { name, signature, docs } = builtin;
        return [name, name, "built-in", "", signature, docs.replace(/[`#]/g, ""), fragment(builtinId(builtin))];
      });
    this.add({ page: this.site.layout.builtins, place: "", isTest: false, records });
  }

  script(): string {
    return `window.${SEARCH_GLOBAL} = [\n${this.chunks.join(",\n")}\n];\n`;
  }

  /** Written out at once, so that a large project's records are not all held as objects. */
  private add(page: SearchPage): void {
    this.chunks.push(JSON.stringify(page).replaceAll("<", "\\u003c"));
  }

  private itemRecord(item: Item): SearchRecord {
    const { project, layout } = this.site;
    const fallback = fallbackOf(project.workspace, item);
    if (fallback?.kind === "guide") this.borrowed.set(addressOf(layout, fallback.doc.file, fallback.anchor), item.name);
    const signature = excerpt(squeezed(signatureOf(item)), MAX_SIGNATURE_LENGTH);
    const record: SearchRecord = [
      item.name,
      item.path,
      kindsOf(item),
      regimesOf(item),
      signature,
      this.proseOf(item),
      fragment(itemId(item)),
    ];
    if (item.deprecation) record.push(1);
    return record;
  }

  private proseOf(subject: Item | SourceFile): string {
    const docs = shownDocs(this.site.project.workspace, subject);
    if (docs.length === 1 && subject.notes.length === 0) return wordsIn(docs[0].blocks);
    return wordsIn([...docs, ...subject.notes.map((note) => note.doc)].flatMap((doc) => doc.blocks));
  }

  /** A paper or a guide, and each of its sections with the prose under it. */
  private sectionRecords(file: SourceFile, kind: string, placed: readonly PlacedBlock[]): SearchRecord[] {
    const { layout } = this.site;
    const { anchorAt } = outlineOf(file, undefined);
    const title = titleOf(layout, file);
    const hashOf = (id: string): string => addressOf(layout, file, id)?.replace(/^[^#]*/, "") ?? "";
    const sections: { heading?: string; hash: string; blocks: Block[] }[] = [{ hash: "", blocks: [] }];
    for (const { doc, block } of placed) {
      const [mark] = block.body.nodes;
      const anchor = mark?.kind === "heading" && anchorAt.get(keyOf({ mark, block, doc }));
      if (!anchor) sections[sections.length - 1].blocks.push(block);
      else if (mark.text !== title || sections.length > 1)
        sections.push({ heading: mark.text, hash: hashOf(anchor.id), blocks: [] });
    }
    return sections.map(({ heading, hash, blocks }) =>
      heading === undefined
        ? [title, title, kind, "", "", wordsIn(blocks), hash]
        : [heading, `${title} › ${heading}`, "section", "", "", wordsIn(blocks), hash],
    );
  }
}

/** The prose comes first, since a result opens with it. Then come the code that shows, and what images say. */
function wordsIn(blocks: readonly Block[]): string {
  let words = plainText(blocks);
  for (const { body } of blocks)
    for (const mark of body.marks)
      if (mark.kind === "code") words += ` ${squeezed(shownCode(mark))}`;
      else if (mark.kind === "image" && mark.alt) words += ` ${mark.alt}`;
  return words;
}

/** A forge or an alias with fields of its own is a shape as well. */
function kindsOf({ kind, members }: Item): string {
  return (kind === "forge" || kind === "type") && members.some((member) => member.kind === "field")
    ? `${kind} shape`
    : kind;
}

/** A bind is in the regimes of both its ends. */
function regimesOf({ regime, declaration }: Item): string {
  return (
    regime ??
    [...new Set(declaration.ends?.flatMap((end) => regimeNamed(end.path?.at(-2)?.text ?? "") ?? []))].join(" ")
  );
}
