// Writes docs as HTML.
import type { Block, Node } from "../../markdown/types";
import type { Doc, Located } from "../../model/types";
import type { Words } from "../../paper/languages/words";
import type { Outline } from "../../resolve/outline";
import { escapeHtml } from "../../text/strings";
import { fragment, type Weaving, wordsIn } from "../addresses";
import { Placement } from "../placement";
import { summaryOf } from "../summary";
import { type Mode, NodesHtml } from "./nodes";

export class DocHtml {
  /** `level` is that of the heading under which the doc stands. */
  constructor(
    private readonly weaving: Weaving,
    private readonly doc: Doc,
    private readonly level: number,
    private readonly mode: Mode = "page",
  ) {}

  get words(): Words {
    return wordsIn(this.weaving, this.doc.file);
  }

  block(block: Block): string {
    return this.nodes(block.body.nodes, block);
  }

  nodes(nodes: readonly Node[], block: Block): string {
    return this.writer(block).nodes(nodes);
  }

  writer(block: Block): NodesHtml {
    return new NodesHtml(new Placement(this.weaving, this.doc, block), this.level, this.mode);
  }
}

export function footnotesHtml(weaving: Weaving, { footnotes }: Pick<Outline, "footnotes">): string {
  const notes = footnotes.map(({ id, number, at, firstCall }) => {
    const back =
      firstCall === undefined
        ? ""
        : ` <a class="footnote-back" href="${fragment(`${id}.call`)}" aria-label="${wordsIn(weaving, at.doc.file).with("Back to call", String(number))}">↩︎</a>`;
    const text = new DocHtml(weaving, at.doc, 5).nodes(at.mark.content, at.block).trimEnd();
    return `<li id="${escapeHtml(id)}">${text.endsWith("</p>") ? `${text.slice(0, -4)}${back}</p>` : text + back}</li>\n`;
  });
  return notes.length === 0 ? "" : `<ol class="footnotes">\n${notes.join("")}</ol>\n`;
}

/** A doc's summary, without an element around it. */
export function summaryHtml(weaving: Weaving, doc: Doc | undefined, mode: Mode = "summary"): string {
  const summary = summaryOf(doc);
  return doc && summary ? new DocHtml(weaving, doc, 0, mode).nodes(summary.nodes, summary.block) : "";
}

export function headingLabelHtml(weaving: Weaving, { mark, block, doc }: Located): string {
  return mark.kind === "heading" ? new DocHtml(weaving, doc, 0, "label").nodes(mark.content, block) : "";
}
