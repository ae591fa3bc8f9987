import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { repository } from "../support/disk";
import { dedent } from "../support/text";

const read = (path) => readFileSync(join(repository, path));
const { grammars } = JSON.parse(read("package.json")).contributes;
await oniguruma.loadWASM(read("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: Promise.resolve({
    createOnigScanner: oniguruma.createOnigScanner,
    createOnigString: oniguruma.createOnigString,
  }),
  loadGrammar: async (scope) => JSON.parse(read(grammars.find(({ scopeName }) => scopeName === scope).path)),
});

async function scopesOf(word, source, scope = "source.dpl") {
  const grammar = await registry.loadGrammar(scope);
  let state = textmate.INITIAL;
  for (const line of dedent(source).split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const at = line.indexOf(word);
    if (at >= 0) return tokens.findLast(({ startIndex }) => startIndex <= at).scopes.join(" ");
    state = ruleStack;
  }
}

test.each([
  ["admit", "proc Φ::admit(x: i32) { }", "entity.name.function"],
  ["Φ", "proc Φ::admit(x: i32) { }", "storage.modifier.regime"],
  ["//", 'emit "a // b";', "string.quoted"],
  ["bold", "/// Some **bold** text.", "markup.bold"],
  ["Title", "//! Text.\n//! # Title", "markup.heading"],
  ["Point", "/**\n * See [Point].\n */", "string.other.link"],
  ["x^2", "/// So $x^2$ grows.", "markup.math"],
  ["let", "/// ```\n/// let x = 1;\n/// ```", "storage.type"],
  ["after", "/// ```\n/// let x = 1;\n/// ```\n/// *after*", "markup.italic"],
  ["orcid", "//! ---\n//! author:\n//!   - orcid: 1", "entity.name.tag.yaml"],
  ["date", "//! ---\n//! abstract: |\n//!   Text.\n//! date: now", "entity.name.tag.yaml"],
  ["Next", "//! ---\n//! title: T\n//! ---\n//! # Next", "markup.heading"],
  [":::", "//! ::: {#thm-a}", "keyword.other.div"],
  [".proof", "//! ::: {.proof}", "entity.name.tag"],
  ["y", "//! \\begin{align}\n//! y\n//! \\end{align}", "markup.math"],
  ["y", "//! $$\n//! y\n//! $$", "markup.math"],
  ["emph", "//! Some \\emph{words}.", "keyword.other.command"],
  ["(a)", "//! (a) First", "punctuation.definition.list"],
  ["+==", "//! +===+===+", "comment.other.separator"],
  ["Gone", "//! <!-- Gone -->", "comment.block"],
  ["let", "//! ```{dpl}\n//! let x = 1;\n//! ```", "storage.type"],
  ["fig-cap", "//! ```{dpl}\n//! #| fig-cap: A plot\n//! ```", "entity.name.tag.yaml"],
  ["root", "//! It is `{dpl} root(4)`.", "entity.name.function"],
  ["root", "//! So $r = `{dpl} root(4)`$.", "entity.name.function"],
])("%s in %j is %s", async (word, source, scope) => {
  expect(await scopesOf(word, source)).toContain(scope);
});

test.each([
  "//! Words",
  "/*! Words */",
  "//! ---\n//! abstract: |\n//!   Words: more",
  "//! Text\n//!\n//! ---\n//! Words: more",
])("the prose in %j has the colour of text", async (source) => {
  expect(await scopesOf("Words", source)).toMatch(/^source\.dpl( meta\.\S+)+$/);
});

test.each([
  "//! ---\n//! title: |",
  "//! <!--",
  "//! \\begin{align}",
  "/// ```\n/// never closed",
  "/// **never closed `",
  "/** a **b */",
  "//// **plain**",
  "/// $$",
])("nothing runs on past %j", async (comment) => {
  expect(await scopesOf("next", `${comment}\nproc K::next() { }`)).toBe("source.dpl entity.name.function.dpl");
});

test("a dpl fence in Markdown holds DPL", async () => {
  expect(await scopesOf("Geo", "```dpl\nforge Geo { }\n```", "markdown.dpl.codeblock")).toContain(
    "entity.name.namespace.dpl",
  );
});
