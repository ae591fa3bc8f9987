// What a LaTeX document gathers while it is written: labels, figures, notes, and what its preamble must hold.
import type { Document } from "../../compose/types";
import type { TheoremMark } from "../../markdown/types";
import type { Located, SourceFile } from "../../model/types";
import { macrosOf } from "../../paper/macros";
import type { Workspace } from "../../resolve/workspace";
import { remembered } from "../../text/collections";
import { type Addresses, fragment, type Weaving } from "../addresses";
import type { Image } from "../included-image";
import { Sections } from "./headings";
import { isFreeName } from "./known-commands";
import { latexStandInFor } from "./stand-ins";
import { Names } from "./syntax";

/** What an earlier pass over the same file found out, since a reference may come before its target. */
export interface FirstPass {
  builder: LatexBuilder;
  /** The names of the figures that could not be read. */
  lostFigures: ReadonlySet<string>;
}

/** Something that the LaTeX does not show as the preview does. Lines count from 1. */
export interface Notice {
  file: SourceFile;
  line: number;
  message: string;
}

type TheoremKind = Pick<TheoremMark, "name" | "style" | "isNumbered">;

interface LinkTarget {
  label: string;
  /** Whether `\ref` gives the number that our other outputs show. */
  isCounted: boolean;
}

export class LatexBuilder {
  readonly weaving: Weaving;
  readonly sections = new Sections();
  readonly keys = new Names(/[^\w:./+-]/g);
  /** By their names in the folder of figures, without an ending. */
  readonly figures = new Map<string, Image>();
  /** Code that cannot stand in the body, by the path of its file. */
  readonly listings = new Map<string, string>();
  /** The definitions of macros and theorems, by name. */
  readonly macros = new Map<string, string>();
  readonly theorems = new Map<string, TheoremKind>();
  /** The characters outside ASCII in listings, which read their input in a way of their own. */
  readonly codeCharacters = new Set<string>();
  /** The footnotes that have been set, and where LaTeX's own counter stands. */
  readonly notes = new Set<Located>();
  lastNote = 0;
  readonly notices: Notice[] = [];
  private readonly labels = new Names(/[^\w:./+-]/g);
  private readonly figureNames = new Names(/[^\w-]/g);
  private readonly theoremNames = new Names(/[^a-z-]/g);
  private readonly places = new Map<string, LinkTarget>();
  private readonly linked = new Set<string>();

  constructor(
    workspace: Workspace,
    readonly document: Document,
    private readonly firstPass: FirstPass | undefined,
  ) {
    const addresses: Addresses = {
      place: (other, id) =>
        document.paths.has(other.path) && (!firstPass || this.placeOf(id)) ? fragment(id) : undefined,
      builtin: () => undefined,
      file: () => undefined,
      image: (path) => path,
      showsPdf: true,
    };
    this.weaving = { workspace, addresses, document };
  }

  /** The label to write for a place, if its author named it or something links to it. `aliases` share the label. */
  label(
    id: string | undefined,
    kind: { isNamed: boolean; isCounted: boolean },
    aliases: string[] = [],
  ): string | undefined {
    if (id === undefined || this.places.has(id)) return undefined;
    const place = { label: this.labels.of(id), isCounted: kind.isCounted };
    for (const name of [id, ...aliases]) this.places.set(name, place);
    return kind.isNamed || this.firstPass?.builder.linked.has(id) ? place.label : undefined;
  }

  /** Where a link leads. Undefined in the first pass, and for a place that is not in the document. */
  linkTo(id: string): LinkTarget | undefined {
    this.linked.add(id);
    return this.placeOf(id);
  }

  /** The path to give `\includegraphics`, unless the image cannot be read. */
  figure(image: Image, wanted: string): string | undefined {
    const name = this.figureNames.of(image.source, wanted);
    remembered(this.figures, name, () => image);
    return this.firstPass?.lostFigures.has(name) ? undefined : `figures/${name}`;
  }

  /** The name of a kind of theorem's environment. */
  theorem(kind: TheoremKind): string {
    const word = kind.name.toLowerCase().replace(/[^a-z]/g, "");
    const isFree =
      /^(?:proposition|observation)$/.test(word) ||
      (isFreeName(word) && !macrosOf(this.document.main).has(word) && !latexStandInFor(word));
    const name = this.theoremNames.of(kind.name, isFree ? word : `my-${word}`) + (kind.isNumbered ? "" : "*");
    remembered(this.theorems, name, () => kind);
    return name;
  }

  private placeOf(id: string): LinkTarget | undefined {
    return this.firstPass?.builder.places.get(id);
  }
}
