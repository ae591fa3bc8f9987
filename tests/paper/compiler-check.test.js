// Each verdict here is also that of the v0.2 compiler's own parser.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compilerNotices } from "../../server/src/export/tangle";
import { rejectionsIn } from "../../server/src/syntax/compiler/subset";
import { folderWith, repository } from "../support/disk";
import { project } from "../support/memory";
import { serverOn } from "../support/server";

const inMain = (statements) => `K main { ${statements} }`;

test.each([
  "",
  "forge F { const A: i64 = 1; const B = 'b'; shape S { a: K[[u8]]; } proc Q::f(a: S,) -> Φ linear { } }",
  "Φ first { } K second(n: i64) -> i64 { return -n; }",
  inMain('let a: [f64] = [1.5, 2.,]; mut b = F::K::f(a[0], read(1)).x; emit "a\\n\\" // b";'),
  inMain("if !(1 == 2) && true { break; } else { continue; } while 1 ^ 2 { } for i in 0 .. 3 { }"),
  inMain("/* % */ return 9223372036854775807; // $\n"),
])("the compiler accepts %s", (code) => {
  expect(rejectionsIn(code)).toEqual([]);
});

test.each([
  ["‸const N = 1;", "only inside a forge"],
  ["‸proc K::f() { }", "only inside a forge"],
  ["forge F { ‸K f { } }", "only outside a forge"],
  ["forge F { ‸forge G { } }", "no forge inside another"],
  ["forge F { const N = ‸-1; }", "only a plain literal"],
  ["forge F { shape S { a: i64‸, b: i64 } }", "ends each field with `;`"],
  ["forge F { ‸bind K::a -> K::b contract { a < 1; } }", "no `bind`"],
  ["forge F { proc K::f() ‸uses Console() { } }", "no `uses`"],
  ["forge F { proc K::‸open() { } }", "reserves `open`"],
  ["K f(‸K[Int] a) { }", "`name: Type`"],
  ["K f(a: ‸&i64) { }", "no references"],
  ["K f { emit 1;‸", "no `}`"],
  ...[
    ["emit 7 ‸% 2;", "no `%`"],
    ["emit 7 ‸!= 2;", "no `!=`"],
    ["emit 7 ‸>> 2;", "no `>>`"],
    ["emit ‸$a;", "no `$`"],
    ["emit 0‸xff;", "only decimal"],
    ["emit 1.5‸e3;", "only digits and a dot"],
    ["emit ‸9223372036854775808;", "no integer above"],
    ['emit ‸"\\{";', "no escape `\\{`"],
    ["emit 1 ‸as f64;", "no casts"],
    ["emit P ‸{ x: 1 };", "no `Shape { … }`"],
    ["let ‸_a = 1;", "starts with `_`"],
    ["let ‸mut a = 1;", "Write `mut` alone"],
    ["a ‸= 1;", "no assignment"],
    ["a +‸= 1;", "no assignment"],
    ["return‸;", "needs a value"],
    ["a + 1 ‸", "needs `;`"],
    ["if a { } else ‸if b { }", "no `else if`"],
    ["for i in 0..‸5 { }", "Put a space before the two dots"],
    ["for i in 1 ..‸= 5 { }", "no `..=`"],
    ["for i in items ‸{ }", "only over a range"],
    ["‸match a { 1 => 2, _ => 3 }", "no `match`"],
    ["‸constrain a > 0;", "no `constrain`"],
    ["let a ‸1;", "expects `=` here, and finds `1`"],
  ].map(([statement, words]) => [`K main { ${statement}}`, words]),
])("the compiler rejects %s", (marked, words) => {
  expect(rejectionsIn(marked.replace("‸", ""))).toMatchObject([
    { start: marked.indexOf("‸"), message: expect.stringContaining(words) },
  ]);
});

test("code that is nested without end is reported", () => {
  expect(rejectionsIn(inMain(`emit ${"(".repeat(50_000)}`))[0].message).toContain("nested this deeply");
});

const PAPER = `//! Prose may hold % and $x$.
#[doc(hidden)]
proc K::f(n: i64) -> i64 {
    if n != 0 {
        return n % 2;
    }
    return 0;
}
`;
const FINDINGS = [
  /p\.dpaper:3:1: the v0\.2 compiler takes `proc`.* only inside a forge/,
  /p\.dpaper:4:10: .*no `!=`/,
  /p\.dpaper:5:18: .*no `%`/,
].map((pattern) => expect.stringMatching(pattern));

test("tangle names each rejected statement by its line in the paper, and still succeeds", () => {
  const { status, stdout, stderr } = folderWith({ "p.dpaper": PAPER }).run("tangle", "p.dpaper");
  expect([status, stdout.split("\n")[0]]).toEqual([0, "proc K::f(n: i64) -> i64 {"]);
  expect(stderr.trim().split("\n")).toEqual(FINDINGS);
});

test("the editor's export says the same", async () => {
  const { request, uriOf } = await serverOn({ "p.dpaper": PAPER });
  const result = await request("dustdoc/export", { uri: uriOf("p.dpaper"), format: "tangle", output: uriOf("p.ds") });
  expect(result.warnings).toEqual(FINDINGS);
});

const read = (path) => readFileSync(join(repository, path), "utf8").replaceAll("\r\n", "\n");
const programIn = (page) => [...read(page).matchAll(/^(`{3,})dpl\n(.*?)^\1$/gms)].map((match) => match[2]).join("");
const examples = readdirSync(join(repository, "examples"), { recursive: true }).filter((name) =>
  /\.(?:ds|dpaper)$/.test(name),
);

test.each([
  ...["README.md", "client/README.md", "docs/first-paper.md"].map((page) => [page, programIn(page)]),
  ...["client/assets/new-paper.dpaper", ...examples.map((name) => `examples/${name}`)].map((path) => [
    path,
    read(path),
  ]),
])("the compiler accepts the program in %s", (_, text) => {
  const { workspace, file } = project({ "p.dpaper": text });
  expect(file.items).not.toEqual([]);
  expect(compilerNotices(workspace, file).filter((notice) => !notice.includes("evaluator supplies"))).toEqual([]);
});

test("tangle names what only the evaluator's library supplies, and not what a neighbour declares", () => {
  const code =
    "forge F {\n proc K::f(x: f64) {\n let a = sqrt(x);\n let r = Random::new(1);\n return min(sqrt(a), PI);\n }\n}";
  const folder = folderWith({ "p.dpaper": `//! \`{dpl} cos(0)\`\n${code}`, "a.ds": "K min(a: i64, b: i64) { a }" });
  const { status, stderr } = folder.run("tangle", "p.dpaper");
  expect(status).toBe(0);
  expect(
    [...stderr.matchAll(/p\.dpaper:(\d+):\d+: the v0.2 compiler lacks `(.*?)`/g)].map(
      ([, line, name]) => `${line} ${name}`,
    ),
  ).toEqual(["4 sqrt", "5 Random::new", "6 PI"]);
});
