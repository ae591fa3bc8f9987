// What a document gathers while it is written: formulas, images, notes, and the places that its links lead to.
import type { FootnoteMark } from "../../markdown/types";
import type { SourceFile } from "../../model/types";
import type { Builtin } from "../../resolve/builtins";
import { builtinId } from "../../resolve/ids";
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

/** A PDF's links hold no more. */
const MAX_URL_LENGTH = 8000;

export class TypstBuilder {
  readonly weaving: Weaving;
  /** Those that are linked to, and so are described at the end. */
  readonly builtins = new Set<Builtin>();
  /** The number of each footnote that has been set. */
  readonly notes = new Map<FootnoteMark, number>();
  private readonly formulas = new Map<string, number>();
  private readonly images = new Map<string, Image & { index: number }>();
  private readonly places = new Set<string>();
  private readonly linked = new Set<string>();
  private moved: string[] | undefined;

  constructor(workspace: Workspace, file: SourceFile) {
    const addresses: Addresses = {
      place: (other, id) => (other === file ? fragment(id) : undefined),
      builtin: (builtin) => {
        this.builtins.add(builtin);
        return fragment(builtinId(builtin));
      },
      // A relative link in a PDF would become a path on this machine.
      file: () => undefined,
      image: (path) => path,
      showsPdf: true,
    };
    this.weaving = { workspace, addresses };
  }

  formula({ tex, display }: Formula): number {
    return remembered(this.formulas, (display ? "$" : " ") + tex, () => this.formulas.size);
  }

  image(image: Image): number {
    return remembered(this.images, image.source, () => ({ ...image, index: this.images.size })).index;
  }

  /** A name for an element. Typst refuses a link to a name that two elements have, so only the first gets it. */
  label(id: string | undefined): string | undefined {
    if (!id || this.places.has(id)) return undefined;
    this.places.add(id);
    const label = `label(${unseen(id)})`;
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
      return `go.with(${unseen(id)})`;
    }
    const isAbsolute = /^[a-z][a-z\d+.-]*:/i.test(href) && Buffer.byteLength(href) <= MAX_URL_LENGTH;
    return isAbsolute ? `link.with(${unseen(href)})` : undefined;
  }

  linkedTo(href: string | undefined, markup: string): string {
    const linker = href === undefined ? undefined : this.linker(href);
    return linker ? `#${linker}([${markup}])` : markup;
  }

  finish(kind: "paper" | "reference", settings: Named, language: string, body: string): TypstDocument {
    const nowhere = [...this.linked].filter((id) => !this.places.has(id));
    const source = [
      '#import "design.typ": *',
      '#import "items.typ": *',
      `#let go = link-unless(${array(nowhere.map(unseen))})`,
      `#show: ${call(`${kind}.with`, [], { ...settings, ...languageOf(language) }).slice(1)}`,
      body,
    ].join("\n");
    const formulas = [...this.formulas.keys()].map((key) => ({ tex: key.slice(1), display: key[0] === "$" }));
    return { source, formulas, images: [...this.images.values()], language };
  }
}

/** A tag such as `pt-BR`, as the arguments of Typst's `text`. Empty if it is no such tag. */
export function languageOf(tag: string): Named {
  const [, lang, region] = /^([a-z]{2,3})(?:-[a-z]{4})?(?:-([a-z]{2}))?(?:-|$)/i.exec(tag) ?? [];
  return lang ? { lang: unseen(lang), region: region && unseen(region) } : {};
}
