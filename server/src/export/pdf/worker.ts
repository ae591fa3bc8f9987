// The script of the typesetting thread. It does one job, and answers with the result.
import { parentPort, workerData } from "node:worker_threads";
import { readAsset } from "../../io/read";
import { fontsFor } from "./fonts";
import { layOutFormulas } from "./formulas";
import { PictureFiles } from "./pictures";
import { inThread } from "./thread";
import type { DocumentJob, Job, LaidOut, Picture, Typeset } from "./typesetting-job";
import { Compiler, loadTypst, TypstError } from "./typst";

const DESIGN_FILES = ["design.typ", "fitting.typ", "formulas.typ", "items.typ", "measures.typ", "pictures.typ"];
const NO_FORMULAS: LaidOut = { json: "[]", text: "", flaws: [] };
/** It calls most of the functions that any document does, and V8 compiles each one when it is first called. */
const REHEARSAL = `#import "design.typ": *
#show: paper
#section(1, number: "1")[A #link("a:b")[b]]
#lorem(30)#note("1")[c]
#bulleted((([], [d]),))
#tabular(1, body: ((0, 0, 1, 1, start, false, [e]),))`;
/** About what Typst needs for each character that it is given, and the most that we set aside for it at once. */
const [BYTES_A_CHARACTER, MAX_RESERVED] = [800, 2 ** 28];

async function compilerFor(text: string, language: string, pictures: PictureFiles): Promise<[Compiler, string[]]> {
  const { files, fallbacks, missing } = fontsFor(text + pictures.text, language);
  const compiler = await Compiler.withFonts(files);
  for (const name of DESIGN_FILES) compiler.write(name, readAsset(`pdf/${name}`));
  compiler.write("fallback-fonts.json", JSON.stringify(fallbacks));
  compiler.write("formulas.json", NO_FORMULAS.json);
  pictures.writeTo(compiler);
  return [compiler, missing];
}

async function typesetDocument({ document, pictures: given }: DocumentJob): Promise<Typeset> {
  const { source, formulas, language } = document;
  // While another thread lays the formulas out, this one gets Typst ready.
  const layingOut = formulas.length > 0 ? inThread({ kind: "formulas", formulas }) : undefined;
  await loadTypst();
  const [rehearser] = await compilerFor("", language, await PictureFiles.of([]));
  rehearser.reserve(Math.min(MAX_RESERVED, BYTES_A_CHARACTER * source.length));
  if (layingOut) rehearser.compile(REHEARSAL);
  const pictures = await PictureFiles.of(given);
  const { json, text, flaws } = (await layingOut) ?? NO_FORMULAS;

  const [compiler, missingCharacters] = await compilerFor(source + text, language, pictures);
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
  return { pdfs: [pdf], missingCharacters, pictureFlaws: pictures.flaws, formulaFlaws: flaws };
}

async function typesetPictures(given: Picture[]): Promise<Typeset> {
  await loadTypst();
  const pictures = await PictureFiles.of(given);
  const [compiler, missingCharacters] = await compilerFor("", "en", pictures);
  return { pdfs: pictures.typesetEach(compiler), missingCharacters, pictureFlaws: pictures.flaws, formulaFlaws: [] };
}

async function run(job: Job): Promise<Typeset | LaidOut> {
  if (job.kind === "formulas") return layOutFormulas(job.formulas);
  return job.kind === "document" ? typesetDocument(job) : typesetPictures(job.pictures);
}

void run(workerData).then((result) => parentPort?.postMessage(result));
