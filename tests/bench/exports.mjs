// The command line, beside rustdoc, TypeDoc, Pandoc and Node itself.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compare, dustdoc, isInstalled, median, race, scratch, timed } from "./measure.mjs";
import { besideRelease, release } from "./release.mjs";
import { asPaper, library, prose, writeLibrary } from "./workloads.mjs";

const output = join(scratch, "output");
const sources = (language, files) => writeLibrary(join(scratch, `${language}-${files}`), language, files);

function file(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

export function site() {
  const args = ["--html", sources("ds", 200), output];
  const crate = join(sources("rs", 200), "lib.rs");
  const peers = isInstalled("rustdoc")
    ? [["rustdoc", "--edition=2021", "--crate-name=bench", crate, "-o", output]]
    : [];
  const [ours, ...others] = race([dustdoc(...args), ...peers, ...release(...args)], 7, { output, memory: true });
  const [rustdoc, released] = peers.length > 0 ? others : [undefined, ...others];
  if (rustdoc) compare("Site, 100,000 lines", ours.ms, "rustdoc", rustdoc.ms, "ms", 1);
  besideRelease(ours.ms, released?.ms, "ms", 1);
  if (rustdoc) compare("  peak memory", ours.mb, "rustdoc", rustdoc.mb, "MB", 1);
  besideRelease(ours.mb, released?.mb, "MB", 1);
  if (isInstalled("typedoc")) {
    const folder = sources("ts", 200);
    const [typedoc] = race(
      [
        [
          "typedoc",
          "--entryPointStrategy",
          "expand",
          "--tsconfig",
          join(folder, "tsconfig.json"),
          "--out",
          output,
          folder,
        ],
      ],
      1,
      { output },
    );
    compare("Site, 100,000 lines", ours.ms, "TypeDoc", typedoc.ms, "ms", 0.1);
  }
  const [large] = race([dustdoc("--html", sources("ds", 2000), output)], 3, { output, memory: true });
  compare("Site, 1,000,000 lines", large.ms, "100,000 lines", ours.ms, "ms", 11);
  compare("  peak memory", large.mb, "limit", 1000, "MB", 1);
}

export function paper() {
  if (!isInstalled("pandoc")) return;
  for (const [name, markdown] of [
    ["Paper, 110 KB of prose", prose(152, false)],
    ["Paper, 110 KB with 650 formulas", prose(162, true)],
  ]) {
    const args = ["--html", file("paper.dpaper", asPaper(markdown))];
    const peer = ["pandoc", "-s", "--metadata=title:T", file("paper.md", markdown)];
    const [ours, pandoc, released] = race([dustdoc(...args), peer, ...release(...args)], 9);
    compare(name, ours.ms, "pandoc -s", pandoc.ms, "ms", 1);
    besideRelease(ours.ms, released?.ms, "ms");
  }
}

export function pdf() {
  const ours = (markdown) => dustdoc("--pdf", file("paper.dpaper", asPaper(markdown)), join(scratch, "ours.pdf"));
  if (isInstalled("pandoc") && isInstalled("pdflatex")) {
    // We give the longer one a table of contents unasked.
    for (const [name, markdown, ...flags] of [
      ["PDF, 4 pages with 32 formulas", prose(8, true)],
      ["PDF, 40 pages with 340 formulas", prose(85, true), "--toc"],
    ]) {
      const options = ["--citeproc", "--number-sections", "--metadata=title:T", ...flags];
      const peer = ["pandoc", ...options, file("paper.md", markdown), "-o", join(scratch, "pandoc.pdf")];
      const [typst, pandoc] = race([ours(markdown), peer], 5);
      compare(name, typst.ms, "pandoc with pdflatex", pandoc.ms, "ms", 1);
    }
  }
  const [long] = race([ours(prose(660, true))], 1, { memory: true });
  compare("PDF, 300 pages: peak memory", long.mb, "limit", 1000, "MB", 1);
}

export function startup() {
  const [ours, node] = race([dustdoc(file("small.ds", library("ds", 0, 5))), [process.execPath, "-e", "0"]], 41);
  compare("One small file to Markdown", ours.ms, "node -e 0", node.ms, "ms", 3);
}

export async function model() {
  const { readModel } = createRequire(import.meta.url)("../../dist/api.js");
  const [json, binary] = ["json", "binary"].map((format) => {
    race([dustdoc(`--${format}`, sources("ds", 200), join(scratch, format))], 1);
    return readFileSync(join(scratch, format));
  });
  const times = [[], []];
  for (let round = 0; round < 21; round++) {
    times[0].push(await timed(() => readModel(binary)));
    times[1].push(await timed(() => JSON.parse(json.toString())));
  }
  compare("Binary model, size", binary.length / 1024, "JSON", json.length / 1024, "KB", 1 / 3);
  compare("Binary model, load", median(times[0]), "JSON.parse", median(times[1]), "ms", 1);
}
