// Follows the manual's route to Word, as it is printed.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, repository } from "../support/disk";

const MANUAL = readFileSync(join(repository, "docs/word.md"), "utf8");
const blockIn = (language) => new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "ms").exec(MANUAL)[1];
const example = (name) => readFileSync(join(repository, "examples/paper", name), "utf8");

test("formulas with their numbers, plots, tables, notes and citations arrive in Word", () => {
  const folder = folderWith({
    "paper.dpaper": example("square-root.dpaper").replace("//! bibliography:", "//! csl: nature\n$&"),
    "references.bib": example("references.bib"),
    "word.lua": blockIn("lua"),
  });
  const [weave, convert] = blockIn("sh")
    .trim()
    .split("\n")
    .map((line) => line.split(" ").slice(1));
  const run = (program, args) => execFileSync(program, args, { cwd: folder.root, encoding: "utf8", stdio: "pipe" });
  expect(folder.run(...weave).status).toBe(0);
  run("pandoc", convert);

  const xml = run("unzip", ["-p", "paper.docx", "word/document.xml"]);
  const textIn = (part) => part.replace(/<[^>]*>/g, "");
  const displayed = xml.match(/<m:oMathPara>.*?<\/m:oMathPara>/gs).map(textIn);
  expect(displayed.map((formula) => /\(?(\d)\)?$/.exec(formula)[1])).toEqual(["1", "2", "3", "4"]);
  expect(textIn(xml)).not.toMatch(/\\(?:frac|sqrt|tag)/);
  expect(textIn(/<w:tbl>.*<\/w:tbl>/s.exec(xml)[0])).toContain("36");
  expect(xml).toContain("<w:drawing>");
  expect(run("unzip", ["-p", "paper.docx", "word/media/*.svg"])).toContain("<path");
  expect(textIn(run("unzip", ["-p", "paper.docx", "word/footnotes.xml"]))).toContain("53 significant bits");
  expect(xml).toMatch(/<w:hyperlink w:anchor="ref\.knuth1984">(?:(?!<\/w:hyperlink>).)*"superscript"/s);
  expect(xml).toContain('w:name="ref.knuth1984"');
  expect(textIn(xml)).toContain("Knuth, D. E. Literate programming.");
});
