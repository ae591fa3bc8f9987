// Gathers what the site's search looks through.
import type { Block } from "../../markdown/types";
import type { SourceFile } from "../../model/file";
import { signatureOf } from "../../model/signature";
import type { Documented, Item } from "../../model/types";
import { type Builtin, builtins } from "../../resolve/builtins";
import { builtinId, itemId } from "../../resolve/ids";
import { docsOf, keyOf, outlineOf } from "../../resolve/outline";
import { regimeNamed } from "../../syntax/types";
import { excerpt, squeezed } from "../../text/strings";
import { fragment } from "../../weave/addresses";
import { plainText } from "../../weave/plain-text";
import { titleOf } from "./contents";
import type { Layout } from "./layout";
import { SEARCH_GLOBAL, type SearchPage, type SearchRecord } from "./search-record";

const MAX_SIGNATURE_LENGTH = 400;

export class SearchIndex {
  private readonly chunks: string[] = [];

  constructor(private readonly layout: Layout) {}

  addFile(file: SourceFile): void {
    const { layout } = this;
    const records = file.isPaper ? this.paperRecords(file) : [this.record(file, "file", proseOf(file))];
    for (const item of file.items) {
      if (item.hidden || item.kind === "impl" || item.kind === "extern") continue;
      const signature = excerpt(squeezed(signatureOf(item)), MAX_SIGNATURE_LENGTH);
      const record: SearchRecord = [
        item.name,
        item.path,
        kindsOf(item),
        regimesOf(item),
        signature,
        proseOf(item),
        fragment(itemId(item)),
      ];
      if (item.deprecation) record.push(1);
      records.push(record);
    }
    this.add({
      page: layout.homeOf(file) as string,
      place: layout.placeOf(file),
      isTest: layout.isTest(file),
      records,
    });
  }

  addBuiltins(linked: ReadonlySet<Builtin>): void {
    const shown = [...builtins().values()].filter((builtin) => linked.has(builtin));
    const records = shown.map(
      (builtin): SearchRecord => [
        builtin.name,
        builtin.name,
        "built-in",
        "",
        builtin.signature,
        builtin.docs.replace(/[`#]/g, ""),
        fragment(builtinId(builtin)),
      ],
    );
    this.add({ page: this.layout.builtins, place: "", isTest: false, records });
  }

  script(): string {
    return `window.${SEARCH_GLOBAL} = [\n${this.chunks.join(",\n")}\n];\n`;
  }

  /** Written out at once, so that a large project's records are not all held as objects. */
  private add(page: SearchPage): void {
    this.chunks.push(JSON.stringify(page).replaceAll("<", "\\u003c"));
  }

  private record(file: SourceFile, kind: string, prose: string): SearchRecord {
    const title = titleOf(this.layout, file);
    return [file.isPaper ? title : file.name, title, kind, "", "", prose, ""];
  }

  /** The paper, and each of its sections with the prose under it. */
  private paperRecords(file: SourceFile): SearchRecord[] {
    const { anchorAt } = outlineOf(file, undefined);
    const sections: { record: SearchRecord; blocks: Block[] }[] = [
      { record: this.record(file, "paper", ""), blocks: [] },
    ];
    const [, title] = sections[0].record;
    for (const doc of file.allDocs) {
      for (const block of doc.owner?.hidden || doc === file.readPaper().title ? [] : doc.blocks) {
        const [mark] = block.body.nodes;
        const anchor = mark?.kind === "heading" && anchorAt.get(keyOf({ mark, block, doc }));
        if (anchor)
          sections.push({
            record: [mark.text, `${title} › ${mark.text}`, "section", "", "", "", fragment(anchor.id)],
            blocks: [],
          });
        else sections[sections.length - 1].blocks.push(block);
      }
    }
    return sections.map(({ record, blocks }) => record.with(5, plainText(blocks)) as SearchRecord);
  }
}

function proseOf(owner: Documented): string {
  const docs = docsOf(owner);
  return plainText(docs.length === 1 ? docs[0].blocks : docs.flatMap((doc) => doc.blocks));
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
