// The types of the exported model. They are public: fields may be added, and never removed or changed.

export const FORMAT_VERSION = 1;

export interface Model {
  formatVersion: typeof FORMAT_VERSION;
  files: ModelFile[];
  /** Flat, by file and then in source order. */
  items: ModelItem[];
}

export interface ModelDocs {
  /** Markdown as written, or `""`. */
  docs: string;
  /** The path, or built-in name, of each link that resolves, once. */
  links: { target: string }[];
  /** Doc comments on statements. */
  statements: { code: string; docs: string }[];
  /**
   * Where there is no doc comment: a guide's Markdown or a plain comment's text, as written. Otherwise `""`.
   * Only a model stored by release 0.1.0 lacks this field and the next.
   */
  fallbackDocs?: string;
  /** Set by `#[deprecated]`. What that does not give is `""`. */
  deprecated?: { since: string; note: string } | null;
}

export interface ModelFile extends ModelDocs {
  kind: "reference" | "paper";
  /** Relative to the source folder, with `/`. */
  path: string;
  /** The name of its package, or `""`. */
  package: string;
}

export interface ModelItem extends ModelDocs {
  kind:
    | "forge"
    | "module"
    | "shape"
    | "field"
    | "enum"
    | "variant"
    | "trait"
    | "impl"
    | "extern"
    | "effect"
    | "proc"
    | "macro"
    | "bind"
    | "const"
    | "type";
  name: string;
  /** `Forge::Shape::field`, without the regime. */
  path: string;
  file: string;
  /** 1-based. Columns count UTF-16 units. */
  line: number;
  column: number;
  endLine: number;
  /** The index in `items` of the item that it stands in. */
  parent: number | null;
  regime: "K" | "Q" | "Φ" | null;
  unsafe: boolean;
  hidden: boolean;
  signature: string;
  parameters: { name: string; signature: string; docs: string }[];
}

export type ModelErrorReason = "not-a-model" | "too-old" | "too-new" | "damaged";

/** Why a model could not be read. */
export class ModelError extends Error {
  override readonly name = "ModelError";

  constructor(
    readonly reason: ModelErrorReason,
    message: string,
  ) {
    super(message);
  }
}
