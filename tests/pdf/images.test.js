import { readFileSync } from "node:fs";
import { join } from "node:path";
import { extractImages } from "unpdf";
import { expect, test } from "vitest";
import { convertToPdf } from "../../server/src/export/pdf/images";
import { nodeThreads } from "../../server/src/io/node/threads";
import { folderWith, PIXEL, repository } from "../support/disk";
import { asMarkdown, findings, found } from "../support/paper";
import { outsideMargins, readPdf } from "../support/pdf";
import { asDocs } from "../support/text";

const TYPES = ["png", "jpg", "gif", "webp", "avif"];
const fixture = (type) => readFileSync(join(repository, `tests/fixtures/images/red.${type}`));
const svg = (inside, size = 'width="200" height="40"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${inside}</svg>`;
const label = (words) => svg(`<text y="20" font-family="Arial">${words}</text>`);

async function exported(markdown, files) {
  const folder = folderWith({ "p.dpaper": asDocs(markdown), ...files });
  const { status, stderr } = folder.run("--pdf", "p.dpaper", "p.pdf");
  return { status, stderr, ...(await readPdf(readFileSync(folder.path("p.pdf")))) };
}

test("every type of image prints, whatever its name says", async () => {
  const [{ pdf: figure }] = await convertToPdf(nodeThreads, [
    { bytes: Buffer.from(label("From a PDF")), mediaType: "image/svg+xml" },
  ]);
  const files = { ...Object.fromEntries(TYPES.map((type) => [`a.${type}`, fixture(type)])), "pixel.jpg": PIXEL };
  const wide = svg('<text x="3900" y="30" font-size="30">End</text>', 'width="4000" height="40"');
  const all = { ...files, "b.svg": label("From an SVG"), "c.pdf": Buffer.from(figure), "wide.svg": wide };
  const pdf = await exported(
    Object.keys(all)
      .map((name) => `![](${name})`)
      .join("\n\n"),
    all,
  );
  expect(pdf).toMatchObject({ status: 0, stderr: "", text: expect.stringMatching(/From an SVG\s*From a PDF\s*End/) });
  expect(outsideMargins(pdf)).toEqual([]);
  const reds = (await extractImages(pdf.document, 1)).filter(
    ({ width, data }) => width === 8 && data[0] > 240 && data[1] < 20,
  );
  expect(reds).toHaveLength(TYPES.length);
});

test("an image that cannot be included is named with its line, and leaves its alternative text", async () => {
  const images = [
    "https://example.org/a.png",
    "cut.png",
    "text.avif",
    "bad.svg",
    "bad.pdf",
    "file:///a.png",
    "linked.svg",
    "good.svg",
  ];
  const { status, stderr, text } = await exported(
    images.map((name, index) => `See ![alt${index}](${name})`).join("\n"),
    {
      "cut.png": fixture("png").subarray(0, 50),
      "text.avif": fixture("avif").subarray(0, 60),
      "bad.svg": "<svg",
      "bad.pdf": "%PDF-1.4",
      "linked.svg": svg('<image href="cut.png" width="9" height="9"/><text y="20">Linking</text>'),
      "good.svg": label("Good"),
    },
  );
  expect(status).toBe(0);
  for (const [index, name] of images.slice(0, 6).entries()) {
    expect(stderr).toContain(`p.dpaper:${index + 1}: the image \`${name}\` is left out: `);
    expect(text).toContain(`[alt${index}]`);
  }
  expect(stderr).toContain("p.dpaper:7: the image `linked.svg` links to another image");
  expect(stderr.match(/^dustdoc: /gm)).toHaveLength(7);
  expect(text).toMatch(/Linking[\s\S]*Good/);
});

test("where a PDF figure cannot be shown, its twin is, or else a link to it", () => {
  const figure = "![A plot.](plot.pdf){#fig-plot}";
  expect(findings(figure, { "plot.pdf": "" })).toEqual([]);
  expect(found(figure, "//figure//a | //figure//a/@href", { "plot.pdf": "" })).toEqual([
    "PDF figure: plot.pdf",
    "plot.pdf",
  ]);
  expect(asMarkdown(figure, { "plot.pdf": "" })).toContain("[PDF figure: plot.pdf](plot.pdf");
  expect(asMarkdown(figure, { "plot.pdf": "", "plot.png": "" })).toContain("](plot.png)");

  const folder = folderWith({
    "p.dpaper": asDocs(`${figure}\n\n![](lone.pdf)`),
    "lone.pdf": "%PDF",
    "plot.pdf": "",
    "plot.png": PIXEL,
    "plot.svg": label("x"),
  });
  expect(folder.run("--html", "p.dpaper").stdout).toContain('<img src="data:image/svg+xml');
  folder.run("--html", ".", "site");
  expect(folder.read("site/papers/p.dpaper.html")).toContain('href="../images/lone.pdf"');
  expect(folder.read("site/images/lone.pdf")).toBe("%PDF");
});

test("an image's extension may be left out", () => {
  const [figure, files] = ["![A plot.](my.plot){#fig-plot}", { "my.plot.pdf": "", "my.plot.png": "" }];
  expect(findings(figure, files)).toEqual([]);
  expect(findings(figure)).toEqual(["missing-file: my.plot"]);
  expect(asMarkdown(figure, files)).toContain("](my.plot.png)");
  expect(found(figure, "//figure//a/@href", { "my.plot.pdf": "" })).toEqual(["my.plot.pdf"]);
});
