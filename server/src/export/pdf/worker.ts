// The script of the typesetting thread. It takes one request, and answers with the result.

import { nodeAssets } from "../../io/installed";
import { answerWith, nodeThreads } from "../../io/node/threads";
import { fontsFor } from "./fonts";
import { layOutFormulas } from "./formulas";
import { ImageFiles } from "./image-files";
import {
  type DocumentRequest,
  type FormulaLayouts,
  type ImageBytes,
  inThread,
  type PdfRequest,
  type PdfResult,
} from "./thread";
import { Compiler, loadTypst, TypstError } from "./typst";

const DESIGN_FILES = [
  "design.typ",
  "fitting.typ",
  "floats.typ",
  "formulas.typ",
  "items.typ",
  "book.typ",
  "measures.typ",
  "page-breaks.typ",
  "pictures.typ",
  "review.typ",
];
const NO_FORMULAS: FormulaLayouts = { json: "[]", text: "", warnings: [] };
/** About what Typst needs for each character that it is given, and the most that we set aside for it at once. */
const [BYTES_A_CHARACTER, MAX_RESERVED] = [800, 2 ** 28];

async function compilerFor(
  text: string,
  language: string,
  pictures: ImageFiles,
): Promise<[Compiler, Pick<PdfResult, "missingCharacters" | "colourCharacters">]> {
  const { files, fallbacks, missing, inColour } = fontsFor(text + pictures.text, language);
  const compiler = await Compiler.withFonts(files);
  for (const name of DESIGN_FILES) compiler.write(name, nodeAssets.text(`pdf/${name}`));
  compiler.write("fallback-fonts.json", JSON.stringify(fallbacks));
  compiler.write("formulas.json", NO_FORMULAS.json);
  pictures.writeTo(compiler);
  return [compiler, { missingCharacters: missing, colourCharacters: inColour }];
}

async function typesetDocument({ document, pictures: given }: DocumentRequest): Promise<PdfResult> {
  const { source, formulas, language } = document;
  // While another thread lays the formulas out, this one loads Typst.
  const layingOut = formulas.length > 0 ? inThread(nodeThreads, { kind: "formulas", formulas }) : undefined;
  await loadTypst();
  const pictures = await ImageFiles.of(given);
  const { json, text, warnings } = (await layingOut) ?? NO_FORMULAS;

  const [compiler, characters] = await compilerFor(source + text, language, pictures);
  compiler.reserve(Math.min(MAX_RESERVED, BYTES_A_CHARACTER * source.length));
  compiler.write("formulas.json", json);
  let pdf: Uint8Array;
  try {
    pdf = compiler.compile(source);
  } catch (error) {
    if (!(error instanceof TypstError)) throw error;
    // Typst stops at the first picture that it cannot read, so each is tried alone, and those that fail are left out.
    pictures.typesetEach(compiler);
    pictures.writeTo(compiler);
    pdf = compiler.compile(source);
  }
  return { pdfs: [pdf], ...characters, imageWarnings: pictures.warnings, formulaWarnings: warnings };
}

async function convertImages(given: ImageBytes[]): Promise<PdfResult> {
  await loadTypst();
  const pictures = await ImageFiles.of(given);
  const [compiler, characters] = await compilerFor("", "en", pictures);
  return {
    pdfs: pictures.typesetEach(compiler),
    ...characters,
    imageWarnings: pictures.warnings,
    formulaWarnings: [],
  };
}

async function run(request: PdfRequest): Promise<PdfResult | FormulaLayouts> {
  if (request.kind === "formulas") return layOutFormulas(request.formulas);
  return request.kind === "document" ? typesetDocument(request) : convertImages(request.pictures);
}

answerWith(run);
