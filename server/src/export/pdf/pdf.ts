// Exports a document as a PDF, and says what the PDF could not show.

import { compose } from "../../compose/document";
import type { Document } from "../../compose/types";
import { displayPath } from "../../io/paths";
import type { Project } from "../../io/project";
import type { SourceFile } from "../../model/types";
import { excerpt } from "../../text/strings";
import { TypstBuilder } from "../../weave/typst/builder";
import { documentTypst } from "../../weave/typst/document";
import { aboutImage, charactersNamed } from "../notices";
import { asAskedFor } from "../review";
import { bytesOfImage } from "./images";
import { inThread } from "./thread";

export function pdfDocument(project: Project, file: SourceFile, signal?: AbortSignal): Promise<Uint8Array> {
  return renderPdf(project, compose(project.workspace, file, "print"), signal);
}

export async function renderPdf(project: Project, composed: Document, signal?: AbortSignal): Promise<Uint8Array> {
  const builder = new TypstBuilder(project.workspace, asAskedFor(project, composed));
  const { images, ...document } = documentTypst(builder);
  const pictures = images.map((image) => bytesOfImage(project, image));
  const result = await inThread(project.world.threads, { kind: "document", document, pictures }, signal);

  const name = displayPath(composed.kind === "book" ? project.root : composed.main.path);
  for (const { index, cause } of result.imageWarnings) project.notices.push(aboutImage(images[index], cause));
  for (const { index, cause } of result.formulaWarnings)
    project.notices.push(
      `${name}: the formula \`${excerpt(document.formulas[index].tex)}\` is printed as typed: ${cause}`,
    );
  if (result.missingCharacters.length > 0)
    project.notices.push(
      `${name}: no font has ${charactersNamed(result.missingCharacters)}, so the PDF shows boxes. Install a TrueType or OpenType font that does`,
    );
  if (result.colourCharacters.length > 0)
    project.notices.push(
      `${name}: the PDF holds ${charactersNamed(result.colourCharacters)} in colour, as a Type 3 font, which arXiv and many journals refuse. Use an image or a word instead`,
    );
  return result.pdfs[0] as Uint8Array;
}
