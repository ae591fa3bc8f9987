// What a document gathers while it is written: formulas, images, notes, and the places that its links lead to.

import type { Document } from "../../compose/types";
import type { HeadingMark } from "../../markdown/types";
import { mainOf } from "../../model/paper";
import type { Located, SourceFile } from "../../model/types";
import type { Builtin } from "../../resolve/builtins";
import { readmeIn } from "../../resolve/guides/files";
import { builtinId } from "../../resolve/ids";
import { idInFile } from "../../resolve/outline";
import type { Workspace } from "../../resolve/workspace";
import { remembered } from "../../text/collections";
import { decodeUrl } from "../../text/strings";
import { type Addresses, fragment, type Weaving } from "../addresses";
import type { Image } from "../included-image";
import { array, call, type Named, unseen } from "./syntax";

export interface Formula {
  tex: string;
  display: boolean;
}

export interface TypstDocument {
  /** Calls to the functions of export/assets/pdf/design.typ. It names formulas and images by their index. */
  source: string;
  formulas: Formula[];
  images: Image[];
  language: string;
}

/** The id of the start of a chapter. No heading can have it. */
export const TOP = " top";

/** A PDF's links hold no more. */
const MAX_URL_LENGTH = 8000;

export class TypstBuilder {
  readonly weaving: Weaving;
  /** Those that are linked to, and so are described at the end. */
  readonly builtins = new Set<Builtin>();
  /** The footnotes that have been set. */
  readonly notes = new Set<Located>();
  /** The headings that the table of contents lists. */
  readonly listed: ReadonlySet<HeadingMark>;
  private readonly formulas = new Map<string, number>();
  private readonly images = new Map<string, Image & { index: number }>();
  private readonly places = new Set<string>();
  private readonly linked = new Set<string>();
  private moved: string[] | undefined;

  /** Ids are unique only in their chapter, so in a book each is written after its chapter's prefix. */
  private prefix = "";
  private readonly prefixes = new Map<string, string>();
  /** The addresses of links from one chapter to another, which also say their page. */
  private readonly paged = new Set<string>();

  constructor(
    workspace: Workspace,
    readonly document: Document,
  ) {
    this.listed = new Set(document.contents.map(({ at }) => at.mark));
    const place = (file: SourceFile, id: string): string | undefined =>
      document.paths.has(file.path) ? fragment(this.prefixOf(file) + id) : undefined;
    const addresses: Addresses = {
      place,
      builtin: (builtin) => {
        this.builtins.add(builtin);
        return fragment(builtinId(builtin));
      },
      // Any other relative link in a PDF would become a path on this machine.
      file: (path, { anchor }) => {
        const file = path === undefined ? undefined : (workspace.get(path) ?? readmeIn(workspace, path));
        const href = file && place(file, idInFile(file, anchor) ?? TOP);
        if (href && document.kind === "book") this.paged.add(href);
        return href;
      },
      image: (path) => path,
      showsPdf: true,
    };
    this.weaving = { workspace, addresses, document };
  }

  /** What follows is of this file's chapter. */
  enter(file: SourceFile | undefined): void {
    this.prefix = file ? this.prefixOf(file) : "";
  }

  /** The address of a place in the chapter that is being written. */
  here(id: string): string {
    return fragment(this.prefix + id);
  }

  formula({ tex, display }: Formula): number {
    return remembered(this.formulas, (display ? "$" : " ") + tex, () => this.formulas.size);
  }

  image(image: Image): number {
    return remembered(this.images, image.source, () => ({ ...image, index: this.images.size })).index;
  }

  /** A name for an element. Typst refuses a link to a name that two elements have, so only the first gets it. */
  label(id: string | undefined): string | undefined {
    if (!id || this.places.has(this.prefix + id)) return undefined;
    this.places.add(this.prefix + id);
    const label = `label(${unseen(this.prefix + id)})`;
    if (!this.moved) return label;
    this.moved.push(call("anchor", [label]));
    return undefined;
  }

  /** A place to link to, which takes no room. */
  anchor(id: string | undefined): string {
    const label = this.label(id);
    return label ? call("anchor", [label]) : "";
  }

  /** For what Typst repeats, as it does a table's header. Its places are taken out, to stand once before it. */
  repeatable(write: () => string): { anchors: string; markup: string } {
    if (this.moved) return { anchors: "", markup: write() };
    this.moved = [];
    const markup = write();
    const anchors = this.moved.join("");
    this.moved = undefined;
    return { anchors, markup };
  }

  /** A Typst function that links its argument. An address that starts at a site's root gives none. */
  linker(href: string): string | undefined {
    if (href.startsWith("#")) {
      const id = decodeUrl(href.slice(1));
      this.linked.add(id);
      return `go.with(${unseen(id)}${this.paged.has(href) && !id.startsWith(this.prefix) ? ", paged: true" : ""})`;
    }
    const isAbsolute = /^[a-z][a-z\d+.-]*:/i.test(href) && Buffer.byteLength(href) <= MAX_URL_LENGTH;
    return isAbsolute ? `link.with(${unseen(href)})` : undefined;
  }

  linkedTo(href: string | undefined, markup: string): string {
    const linker = href === undefined ? undefined : this.linker(href);
    return linker ? `#${linker}([${markup}])` : markup;
  }

  finish(kind: Document["kind"], settings: Named, language: string, body: string): TypstDocument {
    const nowhere = [...this.linked].filter((id) => !this.places.has(id));
    const source = [
      '#import "design.typ": *',
      '#import "items.typ": *',
      '#import "book.typ": *',
      `#let go = link-unless(${array(nowhere.map(unseen))})`,
      `#show: ${call(`${kind}.with`, [], { ...settings, ...languageOf(language) }).slice(1)}`,
      ...(this.document.isForReview ? ['#import "review.typ": for-review', "#show: for-review"] : []),
      body,
    ].join("\n");
    const formulas = [...this.formulas.keys()].map((key) => ({ tex: key.slice(1), display: key[0] === "$" }));
    return { source, formulas, images: [...this.images.values()], language };
  }

  private prefixOf(file: SourceFile): string {
    if (this.document.kind !== "book") return "";
    return remembered(this.prefixes, mainOf(file).path, () => `${this.prefixes.size + 1}/`);
  }
}

/** A tag such as `pt-BR`, as the arguments of Typst's `text`. Empty if it is no such tag. */
export function languageOf(tag: string): Named {
  const [, lang, region] = /^([a-z]{2,3})(?:-[a-z]{4})?(?:-([a-z]{2}))?(?:-|$)/i.exec(tag) ?? [];
  return lang ? { lang: unseen(lang), region: region && unseen(region) } : {};
}
