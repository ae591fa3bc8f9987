// Describes a target in Markdown, for hovers, completions and signature help.

import type { Macro } from "../../markdown/types";
import type { Tex } from "../../markdown/typeset";
import type { Doc, Item, Located } from "../../model/types";
import type { Key } from "../../paper/key-uses";
import type { Cited } from "../../paper/keys";
import { anchorName, numberOf } from "../../paper/numbering";
import type { Target } from "../../resolve/target";
import type { Local } from "../../syntax/types";
import { codeFence, escapeMarkdown } from "../../text/strings";
import { referenceAlone } from "../../weave/citations";
import { descriptionMarkdown } from "../../weave/markdown/description";
import { blockMarkdown, docMarkdown } from "../../weave/markdown/doc";
import type { MarkdownWeaving } from "../../weave/markdown/inline";
import { NodesMarkdown } from "../../weave/markdown/nodes";
import { joinBlocks } from "../../weave/markdown/syntax";
import { HOVER_LEVEL, parameterDocs, targetDocs, targetMarkdown } from "../../weave/markdown/target";
import { Placement, placementOutsideBlocks } from "../../weave/placement";
import { editorAddresses } from "../navigation/editor-addresses";
import type { Session } from "../session/session";
import { mathImage } from "./math-image";

/** VS Code cuts a hover off at 100,000 characters. */
const IMAGE_BUDGET = 80_000;

export class Describer {
  private readonly weaving: MarkdownWeaving;
  private budget = IMAGE_BUDGET;

  constructor(
    private readonly session: Session,
    drawsMath: boolean,
  ) {
    const math = (formula: Tex): string | undefined => (drawsMath ? this.formula(formula) : undefined);
    this.weaving = { workspace: session.workspace, addresses: editorAddresses(session), hover: { math } };
  }

  target(target: Target, value?: string): string {
    return targetMarkdown(this.weaving, target, value);
  }

  docs(target: Target): string {
    return targetDocs(this.weaving, target);
  }

  /** Its own docs, without those on its parameters and statements. */
  description(item: Item): string {
    return descriptionMarkdown(this.weaving, item, HOVER_LEVEL);
  }

  parameterDocs(item: Item, local: Local): string {
    return parameterDocs(this.weaving, item, local);
  }

  written(docs: Doc[]): string {
    return joinBlocks(docs.map((doc) => docMarkdown(this.weaving, doc, HOVER_LEVEL)));
  }

  block({ doc, block }: Located): string {
    return blockMarkdown(this.weaving, doc, block, HOVER_LEVEL);
  }

  key(key: Key): string {
    if (key.kind === "footnote") return this.block(key.footnote.at);
    return key.kind === "macro" ? this.macro(key.macro.mark) : this.cited(key);
  }

  cited(cited: Cited): string {
    if (cited.kind === "entry") {
      const writer = new NodesMarkdown(placementOutsideBlocks(this.weaving, cited.paper), HOVER_LEVEL);
      return writer.inline(referenceAlone(this.weaving, cited));
    }
    const { anchor } = cited;
    const { mark } = anchor.at;
    const name = `**${escapeMarkdown(anchorName(anchor))}**`;
    const { doc, block } = anchor.at;
    if (mark.kind === "heading") return numberOf(anchor.at) ? `${name}: ${escapeMarkdown(mark.text)}` : name;
    if (mark.kind !== "equation")
      return new NodesMarkdown(new Placement(this.weaving, doc, block), HOVER_LEVEL).blocks([mark]) || name;
    const math = block.body.marks.find((other) => other.kind === "math" && other.equations.includes(mark));
    const formula = math?.kind === "math" ? new Placement(this.weaving, doc, block).formula(math) : undefined;
    return joinBlocks([name, formula && (this.weaving.hover?.math(formula) ?? codeFence(formula.tex.trim(), "latex"))]);
  }

  macro({ name, parameterCount, fallback, body }: Macro): string {
    const parameters =
      (parameterCount > 0 ? `[${parameterCount}]` : "") + (fallback === undefined ? "" : `[${fallback}]`);
    return codeFence(`\\newcommand{\\${name.text}}${parameters}{${body}}`, "latex");
  }

  formula(formula: Tex): string | undefined {
    const image =
      this.session.client.isVsCode && this.budget > 0 ? mathImage(formula, this.session.client.isDark) : undefined;
    this.budget -= image?.length ?? 0;
    return this.budget > 0 ? image : undefined;
  }
}

export { signatureOfTarget } from "../../weave/markdown/target";
