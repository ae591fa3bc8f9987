// The command line, beside rustdoc, TypeDoc, Pandoc, Quarto and Node itself.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compare, dustdoc, isInstalled, median, race, scratch, timed } from "./measure.mjs";
import { besideRelease, release } from "./release.mjs";
import { asPaper, FRONT_MATTER, library, prose, writeLibrary } from "./workloads.mjs";

const output = join(scratch, "output");
const sources = (language, files) => writeLibrary(join(scratch, `${language}-${files}`), language, files);

/** How much slower than the release an export may be. */
const EXPORT_LIMIT = 1.2;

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
  if (rustdoc) compare("Site, 10,000 items", ours.ms, "rustdoc", rustdoc.ms, "ms", 1.2);
  besideRelease(ours.ms, released?.ms, "ms", EXPORT_LIMIT);
  if (rustdoc) compare("  peak memory", ours.mb, "rustdoc", rustdoc.mb, "MB", 1);
  besideRelease(ours.mb, released?.mb, "MB");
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
    compare("Site, 10,000 items", ours.ms, "TypeDoc", typedoc.ms, "ms", 0.1);
  }
  const [large] = race([dustdoc("--html", sources("ds", 2000), output)], 3, { output, memory: true });
  compare("Site, 100,000 items", large.ms, "10,000 items", ours.ms, "ms", 11);
  compare("  peak memory", large.mb, "limit", 1000, "MB", 1);
}

/** Races our command, the release's and those peers that are installed, and prints each ratio. */
function beside(work, args, peers, rounds) {
  const present = Object.entries(peers).filter(([, words]) => words && isInstalled(words[0]));
  const [ours, ...others] = race([dustdoc(...args), ...present.map(([, words]) => words), ...release(...args)], rounds);
  for (const [index, [peer]] of present.entries()) compare(work, ours.ms, peer, others[index].ms, "ms", 1);
  besideRelease(ours.ms, others[present.length]?.ms, "ms", EXPORT_LIMIT);
}

const quarto = (markdown, ...flags) => ["quarto", "render", file("paper.qmd", FRONT_MATTER + markdown), ...flags];

export function paper() {
  for (const [name, markdown] of [
    ["Paper, 110 KB of prose", prose(152, false)],
    ["Paper, 110 KB with 650 formulas", prose(162, true)],
  ]) {
    const peers = {
      "pandoc -s": ["pandoc", "-s", file("paper.md", FRONT_MATTER + markdown)],
      Quarto: quarto(markdown, "--to", "html"),
    };
    beside(name, ["--html", file("paper.dpaper", asPaper(markdown))], peers, 9);
  }
}

export function pdf() {
  const ours = (markdown) => ["--pdf", file("paper.dpaper", asPaper(markdown)), join(scratch, "ours.pdf")];
  // We give the longer one a table of contents unasked.
  for (const [name, markdown, ...flags] of [
    ["PDF, 4 pages with 32 formulas", prose(8, true), "--number-sections"],
    ["PDF, 40 pages with 340 formulas", prose(85, true), "--number-sections", "--toc"],
  ]) {
    const pandoc = ["pandoc", "--citeproc", ...flags, file("paper.md", FRONT_MATTER + markdown)];
    const peers = {
      "pandoc with pdflatex": isInstalled("pdflatex") && [...pandoc, "-o", join(scratch, "pandoc.pdf")],
      "Quarto with Typst": quarto(markdown, "--to", "typst", ...flags),
    };
    beside(name, ours(markdown), peers, 5);
  }
  const [long] = race([dustdoc(...ours(prose(660, true)))], 1, { memory: true });
  compare("PDF, 300 pages: peak memory", long.mb, "limit", 1000, "MB", 1);
}

export function book() {
  const written = (chapters) => {
    const folder = join(scratch, `book-${chapters}`);
    const sections = prose(chapters * 20, true).split(/^(?=## )/m);
    const names = Array.from({ length: chapters }, (_, index) => (index === 0 ? "index.qmd" : `chapter${index}.qmd`));
    mkdirSync(folder);
    for (const [index, name] of names.entries())
      writeFileSync(
        join(folder, name),
        `# Chapter on case ${index}\n\n${sections.slice(index * 20, index * 20 + 20).join("")}`,
      );
    const yaml = `project:\n  type: book\nbook:\n  title: Admissibility\n  author: The authors\n  chapters: [${names.join(", ")}]\n`;
    writeFileSync(join(folder, "_quarto.yml"), yaml);
    return folder;
  };
  const ours = (folder) => dustdoc("--pdf", folder, join(scratch, "book.pdf"));
  const folder = written(10);
  if (isInstalled("quarto")) {
    const [book, peer] = race([ours(folder), ["quarto", "render", folder, "--to", "typst"]], 3);
    compare("Book, 10 chapters with 800 formulas", book.ms, "Quarto with Typst", peer.ms, "ms", 0.6);
  }
  const [long] = race([ours(written(40))], 1, { memory: true });
  compare("Book, 40 chapters: peak memory", long.mb, "limit", 1300, "MB", 1);
}

export function startup() {
  const small = file("small.ds", library("ds", 0, 5));
  const [ours, node, released] = race([dustdoc(small), [process.execPath, "-e", "0"], ...release(small)], 41);
  compare("One small file to Markdown", ours.ms, "node -e 0", node.ms, "ms", 3);
  besideRelease(ours.ms, released?.ms, "ms", EXPORT_LIMIT);
}

/** A file that is given alone must not pay for the package around it. */
export function loneFile() {
  const folder = sources("ds", 2000);
  writeFileSync(join(folder, "State.toml"), 'name = "large"');
  const path = join(folder, "unit0.ds");
  const [ours, alone, released] = race(
    [dustdoc(path), dustdoc(file("unit0.ds", readFileSync(path))), ...release(path)],
    15,
  );
  rmSync(join(folder, "State.toml"));
  compare("One file of 2,000 to Markdown", ours.ms, "that file alone", alone.ms, "ms", 1.5);
  besideRelease(ours.ms, released?.ms, "ms", EXPORT_LIMIT);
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
