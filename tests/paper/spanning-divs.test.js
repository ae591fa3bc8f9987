import { expect, test } from "vitest";
import { latexFolder } from "../../server/src/export/latex/latex";
import { textsOf } from "../support/html";
import { diagnosticsOf, htmlOf, markdownOf, project } from "../support/memory";

const paper = (...lines) => ({
  "p.dpaper": lines.map((line) => (line.startsWith("K ") ? line : `//! ${line}`)).join("\n"),
});
const PROOF = paper("::: {.proof}", "By running it:", "K run { }", "It *ends*.", ":::", "", "After.");

test("a proof holds the listing and the prose up to its `:::`, and ends there", () => {
  expect(textsOf(htmlOf(PROOF), "//div[@class='theorem proof']/*")).toEqual([
    "Proof. By running it:",
    "K run { }",
    "It ends. □",
  ]);
  expect(textsOf(htmlOf(PROOF), "//body/p")).toEqual(["After."]);
  expect(markdownOf(PROOF)).toMatch(/By running it:[^□]*K run[^□]*It \*ends\*\. □\n\nAfter\./);
  expect(diagnosticsOf(PROOF)).toEqual([]);
});

test("divs nest, and each may hold several listings or end with one", () => {
  const files = paper(
    ...["::: {#thm-a}", "Stated.", "", "::: {.callout-note}", "K one { }", "Between.", "K two { }", ":::"],
    ...["K three { }", ":::", "", "See @thm-a."],
  );
  const html = htmlOf(files);
  expect(textsOf(html, "//div[@id='thm-a']/div/pre")).toEqual(["K one { }", "K two { }"]);
  expect(textsOf(html, "//div[@id='thm-a']/pre | //body/p")).toEqual(["K three { }", "See Theorem 1."]);
  expect(markdownOf(files)).toContain("> K two { }");
  expect(diagnosticsOf(files)).toEqual([]);
});

test.each([
  [["::: {.proof}", "K a { }", "No end."], ["::: {.proof}"]],
  [
    ["::: {#fig-a}", "K a { }", "A figure cannot.", ":::"],
    ["::: {#fig-a}", ":::"],
  ],
  [["::: {.proof}", "K a { }", ":::", ":::"], [":::"]],
])("an end that has no partner is still reported: %j", (lines, marked) => {
  expect(diagnosticsOf(paper(...lines)).map(({ text }) => text)).toEqual(marked);
});

test("in LaTeX, the environment holds the listing", async () => {
  const opened = project(PROOF);
  const { "body.tex": body } = Object.fromEntries((await latexFolder(opened, opened.file)).files);
  expect(body).toMatch(/\\begin\{proof\}.*K run.*It \\emph\{ends\}\.\s*\\end\{proof\}\s*After\./s);
});
