// Compiles what `--latex` wrote into a folder's `out`, with a real pdflatex.
import { spawnSync } from "node:child_process";
import { expect } from "vitest";

/** Gives the PDF's text and the log. It fails on any error of LaTeX or BibTeX. */
export function compile(folder, main = "main", isOnePass = false) {
  const flags = ["-interaction=nonstopmode", "-no-shell-escape", `${main}.tex`];
  const options = { cwd: folder.path("out"), encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, error } = isOnePass
    ? spawnSync("pdflatex", flags, options)
    : spawnSync("latexmk", ["-pdf", ...flags], options);
  if (error) throw error;
  const log = folder.read(`out/${main}.log`);
  expect(/^! .*(?:\n.*){0,8}/m.exec(log)?.[0]).toBeUndefined();
  expect(status).toBe(0);
  // What is beyond the paper's edge is not read.
  const area = ["-x", "0", "-y", "0", "-W", "595", "-H", "800"];
  const text = spawnSync("pdftotext", ["-raw", ...area, `${main}.pdf`, "-"], options).stdout;
  return { log, text, fonts: spawnSync("pdffonts", [`${main}.pdf`], options).stdout };
}
