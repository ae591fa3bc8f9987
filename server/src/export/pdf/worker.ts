// The script of the typesetting thread. It does one job, and answers with the result.
import { parentPort, workerData } from "node:worker_threads";
import { readAsset } from "../../io/read";
import { Compiler, loadTypst, TypstError } from "./compiler";
import { fontsFor } from "./fonts";
import { layOutFormulas } from "./formulas";
import type { Job, Picture, Typeset } from "./job";
import { PictureFiles } from "./pictures";

const DESIGN_FILES = ["design.typ", "fitting.typ", "fonts.typ", "formulas.typ", "pictures.typ"];

// The engine is compiled in the background while this thread lays out the formulas.
const typst = loadTypst();

async function compilerFor(text: string, language: string, pictures: PictureFiles): Promise<[Compiler, string[]]> {
  const { files, fallbacks, missing } = fontsFor(text + pictures.text, language);
  await typst;
  const compiler = await Compiler.withFonts(files);
  for (const name of DESIGN_FILES) compiler.write(name, readAsset(`pdf/${name}`));
  compiler.write("fallback-fonts.json", JSON.stringify(fallbacks));
  pictures.writeTo(compiler);
  return [compiler, missing];
}

async function typesetDocument({ document, pictures: given }: Extract<Job, { kind: "document" }>): Promise<Typeset> {
  const formulas = layOutFormulas(document.formulas);
  const pictures = await PictureFiles.of(given);
  const [compiler, missingCharacters] = await compilerFor(document.source + formulas.text, document.language, pictures);
  compiler.write("formulas.json", JSON.stringify(formulas.layouts));
  let pdf: Uint8Array;
  try {
    pdf = compiler.compile(document.source);
  } catch (error) {
    if (!(error instanceof TypstError)) throw error;
    // Typst stops at the first picture that it cannot read, so each is tried alone, and those that fail are left out.
    pictures.typesetEach(compiler);
    pictures.writeTo(compiler);
    pdf = compiler.compile(document.source);
  }
  return { pdfs: [pdf], missingCharacters, pictureFlaws: pictures.flaws, formulaFlaws: formulas.flaws };
}

async function typesetPictures(given: Picture[]): Promise<Typeset> {
  const pictures = await PictureFiles.of(given);
  const [compiler, missingCharacters] = await compilerFor("", "en", pictures);
  return { pdfs: pictures.typesetEach(compiler), missingCharacters, pictureFlaws: pictures.flaws, formulaFlaws: [] };
}

const job = workerData as Job;
const work = job.kind === "document" ? typesetDocument(job) : typesetPictures(job.pictures);
void work.then((result) => parentPort?.postMessage(result));
