// What DPL files and Markdown files share: their lines, their front matter, and the paper that they are or are part of.
import { frontMatterSource, opensFrontMatter } from "../markdown/front-matter";
import { Lines } from "../text/lines";
import { type HeadCache, NO_HEAD, readHead } from "./head";
import { marksIn } from "./mapped-doc";
import { docsOf, type PaperCache, readPaper } from "./paper";
import type { Doc, Head, Located, Paper, Part, SourceFile } from "./types";

export abstract class BaseFile {
  abstract readonly kind: SourceFile["kind"];
  abstract readonly comments: Doc[];
  readonly cache: PaperCache & HeadCache;
  private knownLines: Lines | undefined;
  private knownHead: Head | undefined;
  private knownPaper: Paper | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    previous: SourceFile | undefined,
    readonly part: Part | undefined,
  ) {
    this.cache = previous ? cacheOf(previous) : {};
  }

  get name(): string {
    return this.path.replace(/^untitled:|^.*\//s, "");
  }

  get lines(): Lines {
    this.knownLines ??= new Lines(this.text);
    return this.knownLines;
  }

  get head(): Head {
    this.knownHead ??= this.readHead();
    return this.knownHead;
  }

  get paper(): Paper | undefined {
    if (this.part) return this.part.whole();
    if (this.kind === "paper") this.knownPaper ??= readPaper(this.asFile(), { cacheOf });
    return this.knownPaper;
  }

  get mayInclude(): boolean {
    return this.kind === "paper" && /\{\{<\s*include\s/.test(this.text);
  }

  get allDocs(): Doc[] {
    return this.kind === "paper" ? docsOf(this.asFile()) : this.comments;
  }

  marks(): Located[] {
    return marksIn(this.allDocs);
  }

  protected abstract asFile(): SourceFile;

  /** The doc that front matter would open. */
  protected abstract opening(): Doc | undefined;

  private readHead(): Head {
    const opening = this.opening();
    if (!opening) return NO_HEAD;
    // A part may well open with a rule.
    const mayHaveOne = !this.part?.number || opensFrontMatter(opening.text);
    return readHead(opening, mayHaveOne ? frontMatterSource(opening.text) : "", this.cache);
  }
}

export const cacheOf = (file: SourceFile): PaperCache & HeadCache => (file instanceof BaseFile ? file.cache : {});
