// What the Typst writer hands to the typesetter.

export interface Formula {
  tex: string;
  display: boolean;
}

export interface Image {
  /** `source` is the path of a file in the workspace, a URL, or the text of an SVG that we drew. */
  kind: "file" | "url" | "svg";
  source: string;
  /** As its author wrote it, and where. Lines count from 1. */
  name: string;
  path: string;
  line: number;
}

export interface TypstDocument {
  /** Calls to the functions of export/assets/pdf/design.typ. It names formulas and images by their index. */
  source: string;
  formulas: Formula[];
  images: Image[];
  language: string;
}
