// What passes between an export and the thread that typesets for it.
import type { Formula, TypstDocument } from "../../weave/typst/document";

export interface Picture {
  bytes: Uint8Array;
  mediaType: string;
}

export interface DocumentJob {
  kind: "document";
  document: Omit<TypstDocument, "images">;
  pictures: (Picture | undefined)[];
}

export type Job =
  | DocumentJob
  | { kind: "formulas"; formulas: Formula[] }
  /** Each picture becomes a PDF of its own size. */
  | { kind: "pictures"; pictures: Picture[] };

export type ResultOf<J extends Job> = J extends { kind: "formulas" } ? LaidOut : Typeset;

/** Something that a PDF does not show as it should. `index` counts the job's pictures, or its formulas. */
export interface Flaw {
  index: number;
  cause: string;
}

export interface Typeset {
  /** One for a document. For pictures, one each, unless it cannot be read. */
  pdfs: (Uint8Array | undefined)[];
  /** Those that no font has. */
  missingCharacters: string[];
  pictureFlaws: Flaw[];
  formulaFlaws: Flaw[];
}

export interface LaidOut {
  /** The layouts, for assets/pdf/formulas.typ. */
  json: string;
  /** What the formulas need from other fonts than their own. */
  text: string;
  flaws: Flaw[];
}
