// Gathers the licence of every library, font and WASM file that ships.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { create } from "fontkitten";
import { compiledInNotice } from "./compiled-in.mjs";

/** A library under any other licence fails the build, until someone has checked that it may ship with us. */
const ALLOWED = new Set([
  ...["MIT", "ISC", "BSD-2-Clause", "BSD-3-Clause", "Apache-2.0", "BlueOak-1.0.0"],
  ...["Zlib", "Unicode-3.0", "CC0-1.0", "BSL-1.0"],
]);

/** Packages that are only fonts, and state another licence than the fonts' own, which let them ship and be embedded. */
const FONT_LICENCES = { "computer-modern": "OFL-1.1", "dejavu-fonts-ttf": "Bitstream-Vera" };

/** Fonts in a package of code. Each file says whose it is, and that it is under the Open Font License. */
const OPEN_FONTS = { "KaTeX's fonts": /^KaTeX_/, "MathJax's fonts": /^mjx-/ };
const OPEN_FONT_LICENCE = "node_modules/computer-modern/OFL.txt";

export const LICENCE_FILE = /^(?:licen[cs]e|notice|copying|copyright|OFL)/i;

/** Takes an SPDX expression. Of those joined by OR, we may choose. */
export const isAllowed = (expression) =>
  expression.split(" AND ").every((choice) => choice.split(/ OR |[/()]/).some((name) => ALLOWED.has(name.trim())));

/** `inputs` went into the bundles, and `assets` is the folder of what ships beside them. */
export function noticesFor(inputs, assets = "dist/assets") {
  const folders = new Set([...inputs].flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const files = readdirSync(assets, { recursive: true })
    .sort()
    .map((name) => join(assets, name));
  const compiled = files.filter((path) => path.endsWith(".wasm"));
  return [
    "dustdoc bundles these libraries and fonts, each under its own licence.\n",
    ...new Set([...folders].map(packageNotice).sort()),
    ...Object.entries(OPEN_FONTS).map(([name, pattern]) =>
      fontNotice(
        name,
        files.filter((path) => pattern.test(basename(path))),
      ),
    ),
    ...compiled.flatMap((path) => compiledInNotice(basename(path), readFileSync(path)) ?? []),
  ].join(`\n${"-".repeat(80)}\n`);
}

function packageNotice(folder) {
  const { name, version, license: stated } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const license = FONT_LICENCES[name] ?? stated;
  if (!isAllowed(license ?? "") && !(name in FONT_LICENCES))
    throw new Error(`${name} is bundled, and its licence (${license}) is not on the list in scripts/notices.mjs.`);
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  const terms = texts.join("\n\n") || `The package states its licence as ${license}, and has no licence file.`;
  return `${name} ${version} (${license})\n\n${terms}\n`;
}

function fontNotice(name, paths) {
  const statements = paths.map((path) => {
    const font = create(readFileSync(path));
    const [holders, terms] = (font.getName("license") ?? "").split(/(?=This Font Software)/, 2);
    if (!/SIL Open Font License, Version 1\.1/.test(terms ?? holders))
      throw new Error(`${path} no longer says that it is under the Open Font License.`);
    return (terms ? holders : font.copyright).replaceAll("&lt;", "<").replaceAll("&gt;", ">").trim();
  });
  const licence = readFileSync(OPEN_FONT_LICENCE, "utf8");
  const terms = licence.slice(licence.indexOf("This Font Software is licensed")).trim();
  return `${name} (OFL-1.1)\n\n${[...new Set(statements)].join("\n\n")}\n\n${terms}\n`;
}
