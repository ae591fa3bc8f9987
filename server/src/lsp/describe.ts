// Describes a target in Markdown, for hovers, completions and signature help.

import type { Macro } from "../markdown/types";
import type { Tex } from "../markdown/typeset";
import { isNamespace } from "../model/items";
import { excerptSpans, signatureOf, textOf } from "../model/signature";
import type { Doc, Item, Located } from "../model/types";
import type { Key } from "../paper/key-uses";
import type { Cited } from "../paper/keys";
import { anchorName, numberOf } from "../paper/numbering";
import { builtinMarkdown } from "../resolve/builtins";
import { fallbackOf } from "../resolve/fallback";
import { declarationsOf, kindOf, pathOf, type Target } from "../resolve/target";
import type { Local } from "../syntax/types";
import { shifted } from "../text/span";
import { codeFence, codeSpan, escapeMarkdown } from "../text/strings";
import { referenceAlone } from "../weave/citations";
import { descriptionMarkdown } from "../weave/markdown/description";
import { blockMarkdown, docMarkdown } from "../weave/markdown/doc";
import type { MarkdownWeaving } from "../weave/markdown/inline";
import { NodesMarkdown } from "../weave/markdown/nodes";
import { documentedMarkdown } from "../weave/markdown/reference";
import { joinBlocks } from "../weave/markdown/syntax";
import { soleNamespaceOf } from "../weave/reference-layout";
import { Setting, settingOutsideBlocks } from "../weave/setting";
import { editorAddresses } from "./editor-addresses";
import { mathImage } from "./math-image";
import type { Session } from "./session";

/** VS Code cuts a hover off at 100,000 characters. */
const IMAGE_BUDGET = 80_000;
const MAX_SIGNATURE_LINES = 30;
/** Docs stand under this heading level, so that their own headings stay small. */
const LEVEL = 2;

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

  /** The path, the signature, any value, and the docs. */
  target(target: Target, value?: string): string {
    const title = `*${kindOf(target)}* ${codeSpan(pathOf(target))}`;
    if (target.kind === "builtin")
      return joinBlocks([
        `*built-in ${target.builtin.kind}* ${codeSpan(target.builtin.name)}`,
        builtinMarkdown(target.builtin, LEVEL),
      ]);
    const origin = target.kind === "item" && this.session.workspace.packageOf(target.item.file).name;
    const docs = this.docs(target);
    return joinBlocks([
      origin ? `${title} · ${escapeMarkdown(origin)}` : title,
      codeFence(shortened(signatureOfTarget(target))),
      value,
      docs && "---",
      docs,
    ]);
  }

  docs(target: Target): string {
    if (target.kind === "builtin") return target.builtin.docs;
    if (target.kind === "local") return "";
    if (target.kind === "parameter") return this.parameterDocs(target.item, target.local);
    const { workspace } = this.session;
    const { file } = target.item;
    const docs = joinBlocks(
      declarationsOf(workspace, target.item).map((item) => documentedMarkdown(this.weaving, item.file, item, LEVEL)),
    );
    // The banner of a file that is one forge is about that forge.
    const hasBanner =
      docs === "" && isNamespace(target.item) && soleNamespaceOf(file) === target.item && fallbackOf(workspace, file);
    return hasBanner ? descriptionMarkdown(this.weaving, file, LEVEL) : docs;
  }

  /** Its own docs, without those on its parameters and statements. */
  description(item: Item): string {
    return descriptionMarkdown(this.weaving, item, LEVEL);
  }

  parameterDocs(item: Item, local: Local): string {
    return this.written(item.notes.filter((note) => note.parameter === local).map((note) => note.doc));
  }

  written(docs: Doc[]): string {
    return joinBlocks(docs.map((doc) => docMarkdown(this.weaving, doc, LEVEL)));
  }

  block({ doc, block }: Located): string {
    return blockMarkdown(this.weaving, doc, block, LEVEL);
  }

  key(key: Key): string {
    if (key.kind === "footnote") return this.block(key.footnote.at);
    return key.kind === "macro" ? this.macro(key.macro.mark) : this.cited(key);
  }

  cited(cited: Cited): string {
    if (cited.kind === "entry") {
      const writer = new NodesMarkdown(settingOutsideBlocks(this.weaving, cited.paper), LEVEL);
      return writer.inline(referenceAlone(this.weaving, cited));
    }
    const { anchor } = cited;
    const { mark } = anchor.at;
    const name = `**${escapeMarkdown(anchorName(anchor))}**`;
    const { doc, block } = anchor.at;
    if (mark.kind === "heading") return numberOf(anchor.at) ? `${name}: ${escapeMarkdown(mark.text)}` : name;
    if (mark.kind !== "equation")
      return new NodesMarkdown(new Setting(this.weaving, doc, block), LEVEL).blocks([mark]) || name;
    const math = block.body.marks.find((other) => other.kind === "math" && other.equations.includes(mark));
    const formula = math?.kind === "math" ? new Setting(this.weaving, doc, block).formula(math) : undefined;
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

export function signatureOfTarget(target: Target): string {
  if (target.kind === "builtin") return target.builtin.signature;
  if (target.kind === "item") return signatureOf(target.item);
  const { file, piece } = target.kind === "local" ? target : target.item;
  return textOf(file, excerptSpans(file, shifted(target.local.declaration, piece.start)));
}

function shortened(signature: string): string {
  const lines = signature.split("\n");
  return lines.length <= MAX_SIGNATURE_LINES
    ? signature
    : [...lines.slice(0, MAX_SIGNATURE_LINES - 2), "    // …", lines.at(-1)].join("\n");
}
