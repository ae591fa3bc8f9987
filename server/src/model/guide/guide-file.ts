// A Markdown file, read as a file that has one doc and no code.
import { parseSyntax, type Syntax } from "../../syntax/parse";
import { once } from "../../text/collections";
import { yaml } from "../../text/libraries";
import { Lines, withLineFeeds } from "../../text/lines";
import { squeezed } from "../../text/strings";
import { allowedCodes } from "../attach";
import { MappedDoc, marksIn } from "../mapped-doc";
import type { Allowance, Doc, Guide, Located, SourceFile } from "../types";

export const GUIDE_EXTENSION = /\.(?:md|markdown)$/i;

/** A rule that opens a file is a YAML block's fence only if a key follows it. */
const YAML_BLOCK =
  /^---[ \t]*\n((?:[ \t]*(?:#.*)?\n)*[\w"'-][^\n:]*:(?:[ \t].*)?\n(?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;

const noSyntax = once(() => parseSyntax(""));

export const isGuide = (file: SourceFile | undefined): file is Guide => file?.isGuide === true;

export class GuideFile implements Guide {
  readonly isGuide = true;
  readonly isPaper = false;
  readonly text: string;
  readonly syntax: Syntax = noSyntax();
  readonly doc: Doc;
  readonly docs: Doc[];
  readonly comments: Doc[];
  readonly allDocs: Doc[];
  readonly items = [];
  readonly notes = [];
  readonly dangling = [];
  readonly deprecation = undefined;

  private readonly settings: string;
  private knownLines: Lines | undefined;
  private knownAllowances: Allowance[] | undefined;
  private knownTitle: string | undefined;

  constructor(
    readonly path: string,
    text: string,
  ) {
    this.text = withLineFeeds(text);
    const [block = "", settings = ""] = YAML_BLOCK.exec(this.text) ?? [];
    this.settings = settings;
    const prose = { text: this.text.slice(block.length), textStarts: [0], sourceStarts: [0], hides: false };
    this.doc = new MappedDoc(this, undefined, block.length, this.text.length, prose);
    this.docs = this.comments = this.allDocs = [this.doc];
  }

  get name(): string {
    return this.path.replace(/^.*\//s, "");
  }

  get lines(): Lines {
    this.knownLines ??= new Lines(this.text);
    return this.knownLines;
  }

  get title(): string {
    this.knownTitle ??= squeezed(titleIn(this.settings) ?? this.firstHeading() ?? "") || this.name;
    return this.knownTitle;
  }

  /** `<!-- dustdoc: allow(code) -->` covers the rest of the guide. */
  get allowances(): Allowance[] {
    this.knownAllowances ??= [...this.text.matchAll(/^<!--.*-->/gm)].map(({ 0: comment, index }) => ({
      start: index,
      end: this.text.length,
      codes: allowedCodes(comment),
    }));
    return this.knownAllowances;
  }

  marks(): Located[] {
    return marksIn(this.docs);
  }

  readPaper(): never {
    throw new Error(`${this.name} is a guide, not a paper.`);
  }

  itemAround(): undefined {
    return undefined;
  }

  private firstHeading(): string | undefined {
    for (const { body } of this.doc.blocks)
      for (const mark of body.marks) if (mark.kind === "heading") return mark.text;
    return undefined;
  }
}

/** The other keys are for other tools, so a mistake in them is not ours to report. */
function titleIn(settings: string): string | undefined {
  if (!settings.includes("title")) return undefined;
  const title = yaml().parseDocument(settings, { schema: "failsafe" }).get("title");
  return typeof title === "string" && title !== "" ? title : undefined;
}
