// Puts what a PDF is typeset with into dist/assets/pdf: Typst, a decoder for AVIF, and the fonts.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import wawoff2 from "wawoff2";
import { COMPILED } from "./compiled-in.mjs";

const FOLDER = "dist/assets/pdf";
const ENGINES = { "typst.wasm": COMPILED["typst.wasm"].path, "avif.wasm": COMPILED["avif.wasm"].path };
const TEXT_FONTS = [
  ...["serif-500-roman", "serif-500-italic", "serif-700-roman", "serif-700-italic", "typewriter-text-500-roman"].map(
    (name) => `node_modules/computer-modern/fonts/cmu-${name}.ttf`,
  ),
  "node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf",
];
/** The glyphs that MathJax lays formulas out with. They come only as WOFF2, which Typst does not read. */
const MATH_FONTS = "node_modules/@mathjax/mathjax-tex-font/chtml/woff2";

/** Returns the files that it took, so that their licences are gathered too. */
export async function buildPdfAssets() {
  mkdirSync(`${FOLDER}/fonts`, { recursive: true });
  for (const [name, path] of Object.entries(ENGINES)) cpSync(path, `${FOLDER}/${name}`);
  for (const path of TEXT_FONTS) cpSync(path, `${FOLDER}/fonts/${basename(path)}`);
  for (const name of readdirSync(MATH_FONTS)) {
    const font = await wawoff2.decompress(readFileSync(`${MATH_FONTS}/${name}`));
    writeFileSync(`${FOLDER}/fonts/${basename(name, ".woff2")}.otf`, font);
  }
  return [...Object.values(ENGINES), ...TEXT_FONTS, MATH_FONTS];
}
