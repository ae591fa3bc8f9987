// A Markdown file, which has one doc and no code. It is a paper or a guide.
import { field, frontMatterSource } from "../markdown/front-matter";
import { parseSyntax, type Syntax } from "../syntax/parse";
import { once } from "../text/collections";
import { withLineFeeds } from "../text/lines";
import { squeezed } from "../text/strings";
import { allowedCodes } from "./attach";
import { BaseFile } from "./base-file";
import { MappedDoc } from "./mapped-doc";
import type { Allowance, Doc, Guide, Part, Prose, SourceFile } from "./types";

export const MARKDOWN_EXTENSION = /\.(?:q?md|markdown)$/i;

/** A rule that opens a guide is a YAML block's fence only if a key follows it. */
const YAML_BLOCK =
  /^---[ \t]*\n(?:[ \t]*(?:#.*)?\n)*[\w"'-][^\n:]*:(?:[ \t].*)?\n(?:.*\n)*?(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const PAPER_KEY = /^["']?(?:abstract|bibliography)["']?[ \t]*:/im;

const noSyntax = once(() => parseSyntax(""));

export const isGuide = (file: SourceFile | undefined): file is Guide => file?.kind === "guide";
export const isMarkdown = (file: SourceFile): boolean => file instanceof MarkdownFile;

export class MarkdownFile extends BaseFile implements SourceFile {
  readonly kind: "paper" | "guide";
  readonly syntax: Syntax = noSyntax();
  readonly doc: Doc;
  readonly docs: Doc[];
  readonly comments: Doc[];
  readonly items = [];
  readonly notes = [];
  readonly dangling = [];
  readonly deprecation = undefined;

  private knownAllowances: Allowance[] | undefined;
  private knownTitle: string | undefined;

  constructor(path: string, written: string, previous?: SourceFile, part?: Part) {
    super(path, withLineFeeds(written), previous, part);
    const { text } = this;
    const first = /^(?:[ \t]*\n)*/.exec(text)?.[0].length ?? 0;
    const isPaper = part !== undefined || /\.qmd$/i.test(path) || PAPER_KEY.test(frontMatterSource(text.slice(first)));
    this.kind = isPaper ? "paper" : "guide";
    // A paper's doc is what the same text gives in a comment, which has no blank lines at its ends.
    const start = isPaper ? first : (YAML_BLOCK.exec(text)?.[0].length ?? 0);
    const end = isPaper ? Math.max(start, `${text}\n`.indexOf("\n", text.trimEnd().length)) : text.length;
    const isSame = previous?.text === text && previous.kind === this.kind;
    this.doc = this.docOf(start, end, isSame ? previous.docs[0].prose : undefined);
    this.docs = this.comments = [this.doc];
  }

  get title(): string {
    if (this.knownTitle === undefined) {
      const written =
        this.text.slice(0, this.doc.start).includes("title") && field(this.head.frontMatter.root, "title");
      this.knownTitle = squeezed((written && written.kind === "text" && written.text) || this.firstHeading());
    }
    return this.knownTitle || this.name;
  }

  /** `<!-- dustdoc: allow(code) -->` covers the rest of the file. */
  get allowances(): Allowance[] {
    this.knownAllowances ??= [...this.text.matchAll(/^<!--.*-->/gm)].map(({ 0: comment, index }) => ({
      start: index,
      end: this.text.length,
      codes: allowedCodes(comment),
    }));
    return this.knownAllowances;
  }

  itemAround(): undefined {
    return undefined;
  }

  protected asFile(): SourceFile {
    return this;
  }

  protected opening(): Doc | undefined {
    if (this.kind === "paper") return this.doc;
    return this.doc.start > 0 ? this.docOf(0, this.doc.start) : undefined;
  }

  private docOf(start: number, end: number, known?: Prose): Doc {
    const prose = known ?? { text: this.text.slice(start, end), textStarts: [0], sourceStarts: [0], hides: false };
    return new MappedDoc(this, undefined, start, end, prose);
  }

  private firstHeading(): string {
    for (const { body } of this.doc.blocks)
      for (const mark of body.marks) if (mark.kind === "heading") return mark.text;
    return "";
  }
}
