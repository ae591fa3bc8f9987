// What the Typst writer hands to the typesetter.

export interface Formula {
  tex: string;
  display: boolean;
}

export interface TypstDocument {
  /** Calls to the functions of export/assets/pdf/design.typ. It names formulas and pictures by their index. */
  source: string;
  formulas: Formula[];
  language: string;
}
