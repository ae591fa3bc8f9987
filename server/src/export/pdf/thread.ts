// The thread that runs Typst, and what passes to and from it. It can be ended at any moment, and takes its memory with it.
import { Failure } from "../../io/errors";
import type { Threads } from "../../io/world";
import { messageOf } from "../../text/strings";
import type { Formula, TypstDocument } from "../../weave/typst/builder";

export interface ImageBytes {
  bytes: Uint8Array;
  mediaType: string;
}

export interface DocumentRequest {
  kind: "document";
  document: Omit<TypstDocument, "images">;
  pictures: (ImageBytes | undefined)[];
}

export type PdfRequest =
  | DocumentRequest
  | { kind: "formulas"; formulas: Formula[] }
  /** Each picture becomes a PDF of its own size. */
  | { kind: "pictures"; pictures: ImageBytes[] };

export type ResultOf<R extends PdfRequest> = R extends { kind: "formulas" } ? FormulaLayouts : PdfResult;

/** Something that a PDF does not show as it should. `index` counts the request's pictures, or its formulas. */
export interface Warning {
  index: number;
  cause: string;
}

export interface PdfResult {
  /** One for a document. For pictures, one each, unless it cannot be read. */
  pdfs: (Uint8Array | undefined)[];
  /** Those that no font has. */
  missingCharacters: string[];
  /** Those that a PDF can hold only in a Type 3 font. */
  colourCharacters: string[];
  imageWarnings: Warning[];
  formulaWarnings: Warning[];
}

export interface FormulaLayouts {
  /** The layouts, for assets/pdf/formulas.typ. */
  json: string;
  /** What the formulas need from other fonts than their own. */
  text: string;
  warnings: Warning[];
}

/** Rejects with the signal's reason as soon as it aborts. */
export async function inThread<R extends PdfRequest>(
  threads: Threads,
  request: R,
  signal?: AbortSignal,
): Promise<ResultOf<R>> {
  try {
    return (await threads.ask("pdf-worker.js", request, signal)) as ResultOf<R>;
  } catch (error) {
    signal?.throwIfAborted();
    throw new Failure(`cannot typeset the PDF: ${messageOf(error)}`);
  }
}
