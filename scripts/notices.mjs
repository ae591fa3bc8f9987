// Gathers the licence of every library that went into a bundle.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A library under any other licence fails the build, until someone has checked that it may ship with us. */
const ALLOWED = new Set(["MIT", "ISC", "BSD-2-Clause", "BSD-3-Clause", "Apache-2.0", "BlueOak-1.0.0"]);

/** The fonts' own licences, which their packages do not state. Both let a font ship unchanged, and be put in a PDF. */
const FONT_LICENCES = { "computer-modern": "OFL-1.1", "dejavu-fonts-ttf": "Bitstream-Vera" };

/** These ship as WASM, with other projects compiled in whose notices the package does not carry. */
const COMPILED_IN = {
  "@myriaddreamin/typst-ts-web-compiler":
    "It holds Typst (Apache-2.0) and the Rust crates that Typst uses. Its notices are at https://github.com/typst/typst/blob/main/NOTICE",
  "@jsquash/avif":
    "It holds libavif and its AV1 decoder (BSD-2-Clause). Their notices are at https://github.com/AOMediaCodec/libavif/blob/main/LICENSE",
};

export function noticesFor(inputs) {
  const folders = new Set([...inputs].flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license: stated } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const license = FONT_LICENCES[name] ?? stated;
    if (!ALLOWED.has(license) && !(name in FONT_LICENCES))
      throw new Error(`${name} is bundled, and its licence (${license}) is not on the list in scripts/notices.mjs.`);
    const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|notice|copying|OFL)/i.test(file));
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
    const terms = texts.join("\n\n") || `The package states its licence as ${license}, and has no licence file.`;
    return `${[`${name} ${version} (${license})`, COMPILED_IN[name], terms].filter(Boolean).join("\n\n")}\n`;
  });
  return ["dustdoc bundles these libraries and fonts, each under its own licence.\n", ...new Set(notices.sort())].join(
    `\n${"-".repeat(80)}\n`,
  );
}
