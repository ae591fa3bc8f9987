import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Parser, Query } from "web-tree-sitter";
import { grammarDigests, grammarFolder } from "../../scripts/grammar-record.mjs";
import { startParser } from "../../server/src/io/input/read";
import { nodeAssets } from "../../server/src/io/installed";
import { MISSING, parseLeniently } from "../../server/src/syntax/tree-sitter";
import { squeezed } from "../support/html";

const language = await startParser(nodeAssets);
const parser = new Parser().setLanguage(language);
const read = (name) => readFileSync(grammarFolder + name, "utf8");

test("the WASM was built from these sources (if not, run `npm run build:grammar`)", () => {
  expect(grammarDigests()).toEqual(JSON.parse(read("build-record.json")).sha256);
});

describe.each(readdirSync(`${grammarFolder}test/corpus`))("%s", (file) => {
  const cases = [...read(`test/corpus/${file}`).matchAll(/={80}\n(.*)\n={80}\n([\s\S]*?)\n-{80}\n([^=]*)/g)].map(
    (match) => match.slice(1),
  );

  test.each(cases)("%s", (_, source, tree) => {
    expect(parser.parse(source).rootNode.toString()).toBe(squeezed(tree));
    expect(/ERROR|MISSING/.test(tree)).toBe(file === "recovery.txt");
  });

  test("our copy of each tree is what the public API reads", () => {
    const plain = (node, field) => ({
      type: (node.isMissing ? MISSING : "") + node.type,
      field: field ?? undefined,
      start: node.startIndex,
      end: node.endIndex,
      children: node.children.map((child, index) => plain(child, node.fieldNameForChild(index))),
    });
    for (const [, source] of cases) expect(parseLeniently(source)).toEqual(plain(parser.parse(source).rootNode));
  });
});

const captures = (query, source) =>
  new Query(language, read(`queries/${query}.scm`))
    .captures(parser.parse(source).rootNode)
    .map(({ name, node }) => `${name} ${node.text}`);

test("the highlight query tells keywords from names spelled like them", () => {
  const found = captures("highlights", "/// Doc.\ntype Id = u8;\nproc Q::f(type: Id) { g(MAX); }");
  expect(found).toEqual(
    expect.arrayContaining([
      "comment.documentation /// Doc.",
      "keyword.modifier Q",
      "function f",
      "variable.parameter type",
      "type Id",
      "function.call g",
      "constant MAX",
    ]),
  );
  expect(found.filter((capture) => capture === "keyword type")).toHaveLength(1);
});

test("the tag query finds definitions and references", () => {
  const found = captures("tags", "forge A { shape S { x: i32; } proc K::f() { A::g(); } }");
  expect(found.filter((capture) => capture.startsWith("name "))).toEqual([
    "name A",
    "name S",
    "name x",
    "name f",
    "name g",
  ]);
});
