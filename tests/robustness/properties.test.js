import fc from "fast-check";
import { expect, test } from "vitest";
import { htmlDocument, markdownDocument } from "../../server/src/export/document";
import { buildModel } from "../../server/src/export/model/model";
import { tangle } from "../../server/src/export/tangle";
import { lint } from "../../server/src/lint/lint";
import { Previews } from "../../server/src/lsp/output/preview";
import { parseFile } from "../../server/src/model/file";
import { occurrencesIn } from "../../server/src/resolve/occurrences";
import { rescan } from "../../server/src/syntax/rescan";
import { scan } from "../../server/src/syntax/scan";
import { compareText } from "../../server/src/text/strings";
import { textsOf } from "../support/html";
import { diagnosticsOf, htmlOf, markdownOf, project } from "../support/memory";

const check = (...args) =>
  fc.assert(fc.property(...args), { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) });

const CODE = [
  "forge A {",
  "shape S {",
  "proc K::f(a: S) {",
  "K g {",
  "impl S {",
  "bind f -> g contract {",
  "const N = 1;",
  "x: i32;",
  "let a = f(a.x);",
  "if a {",
  "match a {",
  "S { x }",
  "#[doc(hidden)]",
  "}",
  "}",
  "{",
  "(",
  ")",
  ";",
  ",",
  '"',
  "'",
  "\\",
  "/*",
  "*/",
  "/**",
  "//",
  "Φ",
  "🙂",
];
const MARKDOWN = [
  "[S]",
  "[`A::f`]",
  "[gone]",
  "[t](S)",
  "[t][d]",
  "[d]: S",
  "# H",
  "{#sec-a}",
  "@sec-a",
  "[^n]",
  "[^n]: ",
  "^[",
  "- ",
  "> ",
  "```",
  "$x$",
  "$$",
  "| a | b |",
  "|-|-|",
  ": Cap",
  "Listing: c",
  "![i](https://e.org/i.png)",
  "<b>",
  "</b>",
  "<div>",
  "</div>",
  "*",
  "`",
  "[",
  "]",
  "---",
  "title: T",
  "word",
  "\t",
  "    ",
];
const fragment = fc.constantFrom(
  ...CODE,
  ...MARKDOWN,
  ...Array(8).fill(["\n", " ", "\n/// ", "\n//! "]).flat(),
  "\r\n",
);
const text = fc.array(fragment, { maxLength: 60, size: "max" }).map((parts) => parts.join(""));
const fileName = fc.constantFrom("a.ds", "a.dpaper");
const edits = fc.array(fc.record({ at: fc.nat(), removed: fc.nat(6), inserted: fc.oneof(fragment, fc.constant("")) }), {
  minLength: 1,
  maxLength: 6,
});

function everything(opened) {
  const { workspace, file } = opened;
  const names = occurrencesIn(workspace, file).map(({ start, end, resolution }) => [start, end, resolution.kind]);
  return [
    buildModel(opened),
    lint(workspace, file),
    htmlDocument(opened, file).toString(),
    markdownDocument(opened, file),
    tangle(file),
    names,
  ];
}

function edit(opened, { at, removed, inserted }) {
  const { path, text: before } = opened.file;
  const start = at % (before.length + 1);
  opened.file = opened.files[0] = parseFile(
    path,
    before.slice(0, start) + inserted + before.slice(start + removed),
    opened.file,
  );
  opened.workspace.set(opened.file);
}

const open = (name, source) => project({ [name]: ` ${source}` });

test("any text gives a result, with every diagnostic inside the text", () => {
  check(fileName, fc.oneof(text, fc.string({ unit: "binary" }), fc.string()), (name, source) => {
    const opened = open(name, source);
    for (const { start, end } of everything(opened)[1])
      expect(0 <= start && start <= end && end <= opened.file.text.length).toBe(true);
  });
});

test("any run of edits gives what a fresh parse gives", () => {
  check(fileName, text, edits, (name, source, changes) => {
    const opened = open(name, source);
    for (const change of changes) {
      everything(opened);
      edit(opened, change);
    }
    const fresh = open(name, "");
    fresh.workspace.set(parseFile(opened.file.path, opened.file.text));
    [fresh.file] = fresh.files = fresh.workspace.files();
    expect(everything(opened)).toEqual(everything(fresh));
  });
});

test("scanning around an edit gives what scanning the whole text gives", () => {
  const part = fc.constantFrom(...CODE, "}\n", "\n}\n", "\n", "\n/// ", '"a}"', '"a\n}";', "/* } */", "'}'", "K h ");
  const cleanText = fc
    .array(part, { maxLength: 80, size: "max" })
    .map((parts) => parts.reduce((text, next) => (scan(text + next).errors.length === 0 ? text + next : text), ""));
  check(cleanText, fc.nat(), fc.nat(8), fc.oneof(part, fc.constant("")), (before, at, removed, inserted) => {
    const start = at % (before.length + 1);
    const after = before.slice(0, start) + inserted + before.slice(start + removed);
    expect(rescan(after, before, scan(before))).toEqual(scan(after));
  });
});

test("patched blocks equal a fresh weave", () => {
  check(fileName, text, edits, (name, source, changes) => {
    const opened = open(name, source);
    const previews = new Previews({ workspace: opened.workspace, fileOf: () => opened.file, uriOf: (path) => path });
    let shown = new Map();
    let revision;
    for (const change of changes) {
      edit(opened, change);
      const patch = previews.patch({ uri: name, view: "patched", revision });
      shown = new Map(patch.keys.map((key) => [key, patch.html[key] ?? shown.get(key)]));
      revision = patch.revision;
    }
    const fresh = previews.patch({ uri: name, view: "fresh" });
    expect([...shown.values()]).toEqual(fresh.keys.map((key) => fresh.html[key]));
  });
});

/** Markdown of every shape that holds text, as comments of every form. `#` stands where a numbered word goes. */
const INLINE = [
  "#",
  "*#* #",
  "`#`",
  "[#]",
  "[`#`]",
  "[#](https://e.org)",
  "&amp; #",
  "𝛙\t#",
  "\\* #",
  "<b>#</b>",
  "<#>",
  "$5 #",
  "~~#~~",
  "[#][f]",
];
const BLOCKS = [
  "%",
  "%\n%",
  "## %",
  "%\n===",
  "- %\n  %",
  "1. %\n   - %",
  "> %\n> > %",
  ">\t%",
  "| % | a \\| % |\n|-|-|\n| % | % |",
  "```text\n%\n```",
  "    %",
  "<details>\n\n%\n\n</details>",
  "[^z]: %",
  ": %",
];
const block = fc
  .tuple(fc.constantFrom(...BLOCKS), fc.infiniteStream(fc.constantFrom(...INLINE)))
  .map(([shape, inline]) => shape.replaceAll("#", "\0").replaceAll("%", () => inline.next().value));
const COMMENTS = [
  (lines) => lines.replace(/^/gm, "  /// "),
  (lines) => lines.replace(/^/gm, "//! "),
  (lines) => `/**\n${lines.replace(/^/gm, "\t* ")}\n\t*/`,
];
const PLACES = [
  "%\nK f { }",
  "shape S {\n%\nx: i32;\n}",
  "K g(\n%\na: i32) { }",
  "K h {\n%\nf();\n}",
  "forge A {\n%\n}",
  "K i {\n%\nlet = ;\nif x {\n}",
];
const comment = fc.tuple(
  fc.array(block, { minLength: 1, maxLength: 3 }),
  fc.constantFrom(...COMMENTS),
  fc.constantFrom(...PLACES),
);
const documented = fc.array(comment, { minLength: 1, maxLength: 3 }).map((comments) => {
  let count = 0;
  const source = comments
    .map(([blocks, write, place]) => place.replace("%", () => write(blocks.join("\n\n"))))
    .join("\n");
  return source.replaceAll("#", () => `word${count++}x`).replaceAll("\0", "#");
});

test("every link's range covers its text", () => {
  check(fileName, documented, (name, source) => {
    for (const { code, message, text: marked } of diagnosticsOf({ [name]: source }))
      if (code === "broken-link") expect(message).toContain(`link to \`${marked}\``);
  });
});

test("no doc word is lost", () => {
  check(fileName, documented, (name, source) => {
    const outputs = [textsOf(htmlOf({ [name]: source }), "/html/body")[0], markdownOf({ [name]: source })];
    for (const word of source.match(/word\d+x/g)) for (const output of outputs) expect(output).toContain(word);
  });
});

test("output does not depend on the order in which files are read", () => {
  const declarations = fc.array(
    fc.constantFrom(
      "forge A { K f { } }",
      "/// [f] [A::f] [S] [A]\nforge A { shape S { } }",
      "/// [A::S]\nK f { f(); }",
      "shape S { }",
      "/// [g] [Z]\nforge B { K g { } }",
    ),
    { maxLength: 3 },
  );
  const names = ["p/a.ds", "p/b.ds", "q/a.ds", "q/b.ds"];
  check(
    fc.array(declarations, { minLength: 4, maxLength: 4 }),
    fc.shuffledSubarray(names, { minLength: 4 }),
    (contents, shuffled) => {
      const outputs = (order) => {
        const opened = project(
          Object.fromEntries(order.map((name) => [name, contents[names.indexOf(name)].join("\n")])),
        );
        opened.files.sort((a, b) => compareText(a.path, b.path));
        return opened.files.map((file) => everything({ ...opened, file }));
      };
      expect(outputs(shuffled)).toEqual(outputs(names));
    },
  );
});
