import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, repository } from "../support/disk";
import { readPdf } from "../support/pdf";
import { asDocs } from "../support/text";

/** Exports on a machine whose only fonts are these. */
async function withFonts(fonts, markdown) {
  const folder = folderWith({ "p.dpaper": asDocs(markdown), ...fonts });
  const env = { HOME: folder.root, XDG_DATA_HOME: folder.root, XDG_DATA_DIRS: folder.root };
  const { status, stderr } = folder.runWith(env, "--pdf", "p.dpaper", "p.pdf");
  const bytes = readFileSync(folder.path("p.pdf"));
  return { status, stderr, raw: bytes.toString("latin1"), ...(await readPdf(bytes)) };
}

const SYSTEM = {
  "fonts/sans/DejaVuSans.ttf": readFileSync(join(repository, "node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf")),
  "fonts/damaged.ttf": "not a font",
};

test("our own fonts have Greek, Cyrillic and symbols, in prose, code and maths", async () => {
  const sample = "Łukę Ελλάδα Россия ≤ → ✓ ─";
  const pdf = await withFonts({}, `${sample}\n\n\`${sample}\`\n\n$\\text{Россия}$`);
  expect(pdf.stderr).toBe("");
  expect(pdf.text.split(sample)).toHaveLength(3);
  expect(pdf.text.match(/Россия/g)).toHaveLength(3);
});

test("an installed font is used for what ours lack, and what none has is named", async () => {
  const markdown = "Tifinagh ⴰⴱ, and 中 in $\\text{文}$, but not in [an address](https://example.org/猫).";
  const { status, stderr, text, raw } = await withFonts(SYSTEM, markdown);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^dustdoc: p.dpaper: no font has 中 \(U\+4E2D\), 文 \(U\+6587\), so/);
  expect(text).toContain("ⴰⴱ");
  expect(raw).toMatch(/\+DejaVuSans\b/);
  expect((await withFonts({}, markdown)).stderr).toContain("no font has ⴰ (U+2D30), ⴱ (U+2D31), 中");
});

test("a character from a font in colour gets a warning, since it becomes Type 3", async () => {
  const font = Buffer.from(SYSTEM["fonts/sans/DejaVuSans.ttf"]);
  // A table that nothing reads takes the name of the one that holds a font's pictures.
  font.write("CBDT", font.indexOf("FFTM"));
  const { status, stderr } = await withFonts({ "fonts/colour.ttf": font }, "Good 😀 ✓");
  expect(status).toBe(0);
  expect(stderr).toMatch(/holds 😀 \(U\+1F600\) in colour, as a Type 3 font/);
  expect((await withFonts(SYSTEM, "Good 😀 ✓")).stderr).toBe("");
});
