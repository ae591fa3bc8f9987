// What the Typst writer hands to the typesetter.
import type { Image } from "../typeset-image";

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
