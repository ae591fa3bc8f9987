import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { folderWith, repository } from "../support/disk";
import { HOSTILE_FILES, SECRET } from "../support/hostile";
import { parseHtml } from "../support/html";
import { serverOn } from "../support/server";

const folder = folderWith(HOSTILE_FILES);
symlinkSync("../outside.png", folder.path("work/escape.png"));

const NOT_FOUND_SCRIPT = readFileSync(join(repository, "dist/assets/not-found.js"), "utf8");

/** A Markdown reader with no defences of its own. */
const trusting = Object.assign(new MarkdownIt({ html: true }), { validateLink: () => true });

function liveParts(html) {
  return Array.from(parseHtml(html).getElementsByTagName("*")).flatMap((element) => {
    const isOurScript =
      element.getAttribute("src")?.endsWith("assets/site.js") || element.textContent === NOT_FOUND_SCRIPT;
    const attributes = Array.from(element.attributes).filter(
      ({ name, value }) =>
        name.startsWith("on") ||
        (/^(?:href|src)$/.test(name) && /^\s*(?:j\s*a\s*v\s*a|command|vscode|data:text|file:\/\/\/etc)/i.test(value)),
    );
    return /^(?:script|iframe|object|embed|base)$/.test(element.tagName) && !isOurScript
      ? element.tagName
      : attributes.map(String);
  });
}

test("the check itself finds live markup", () => {
  expect(liveParts(trusting.render(HOSTILE_FILES["work/lib.ds"].replaceAll("/// ", ""))).length).toBeGreaterThan(10);
});

test.each([[["--html"]], [[]]])("nothing is live, and nothing comes from outside, in the output of %j", (format) => {
  const output = `out${format.length}`;
  expect(folder.run(...format, "work", output).status).toBe(0);
  const documents = [
    ...folder.list(output).map((name) => [name, folder.read(`${output}/${name}`)]),
    ...["lib.ds", "paper.dpaper"].map((name) => [
      format.length > 0 ? ".html" : ".md",
      folder.run(...format, `work/${name}`).stdout,
    ]),
  ];
  expect(documents.length).toBeGreaterThan(7);
  for (const [name, text] of documents) {
    expect(text, name).not.toMatch(new RegExp(`${SECRET}|${btoa(SECRET)}`));
    if (/\.(?:html|md)$/.test(name))
      expect(liveParts(name.endsWith(".md") ? trusting.render(text) : text), name).toEqual([]);
  }
});

test("nor in a hover or the preview", async () => {
  const server = await serverOn({ "refs.bib": HOSTILE_FILES["work/refs.bib"], "lib.ds": HOSTILE_FILES["work/lib.ds"] });
  const { contents } = await server.at("hover", "K f { hos‸tile(1); }");
  expect(contents.value).toContain("hostile &lt;script>");
  expect(liveParts(trusting.render(contents.value))).toEqual([]);
  server.type("paper.dpaper", HOSTILE_FILES["work/paper.dpaper"]);
  const { html } = await server.request("dustdoc/preview", { uri: server.uriOf("paper.dpaper"), view: "v" });
  expect(liveParts(Object.values(html).join(""))).toEqual([]);
});

test("escape sequences in a source never reach the terminal", () => {
  expect(
    folderWith({
      "a\x1b[2J.ds": "/// [`a\x1b[2J`] is a link that is broken, in a line that is long enough.\nK f { }",
    }).run("check").stdout,
  ).toMatch(/^[^\p{Cc}]*broken-link[\P{Cc}\n]*$/u);
});
