import { existsSync } from "node:fs";
import fc from "fast-check";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { exampleProgram } from "../../server/src/export/example-program";
import { exampleOf } from "../../server/src/model/example";
import { example, folderWithCompiler } from "../support/compiler";
import { folderWith } from "../support/disk";
import { checkDiagnostics, htmlOf, project } from "../support/memory";

test("examples are checked and run as their fence lines say, and failures name the comment's line", () => {
  const cases = [
    ["", "fine();"],
    ["ignore", "?!"],
    ["no_run", "crashes();"],
    ["compile_fail", "rejected();"],
    ["compile_fail", "fine();"],
    ["", "rejected();"],
    ["", "crashes();"],
    ["should_panic", "crashes();"],
    ["", "forever();"],
    ["text", "?!"],
  ];
  const { folder, env } = folderWithCompiler(`${cases.map(([line, code]) => example(line, code)).join("")}K f { }`);
  const { status, stdout } = folder.runWith(env, "test");
  expect(status).toBe(1);
  expect([...stdout.matchAll(/^a\.ds:(\d+): f \.\.\. (\w+)/gm)].map((match) => `${match[1]} ${match[2]}`)).toEqual([
    "1 ok",
    "4 ignored",
    "7 ok",
    "10 ok",
    "13 FAILED",
    "16 FAILED",
    "19 FAILED",
    "22 ok",
    "25 FAILED",
  ]);
  expect(stdout).toMatch(/ {4}Error: example.ds: it went wrong[\s\S]*timed out[\s\S]*4 passed, 4 failed, 1 ignored/);
});

test("without the compiler, examples run in the evaluator, and one that needs the machine does not fail", () => {
  const cases = [
    ["", "constrain half(8) == 4;", "ok"],
    ["", "# if half(8) == 4 { return 1; }", "FAILED (it returns 1)"],
    ["", "constrain half(8) == 5;", "FAILED (the constraint `half(8) == 5` does not hold)"],
    ["", "forge A { K main { return 0; } }", "ok"],
    ["", "K main { return half(4); }", "FAILED (it returns 2)"],
    ["", "let = ;", expect.stringMatching(/^FAILED/)],
    ["", "let block = alloc(8);", "ignored (not run: `alloc` needs the machine)"],
    ["should_panic", "half(3);", "ok (fails, as expected)"],
    ["should_panic", "half(2);", "FAILED (it is marked should_panic, but it succeeds)"],
    ["should_panic", "free(0);", "ignored (not run: `free` needs the machine)"],
    ["should_panic", "while true { }", expect.stringMatching(/^FAILED .*limit of 500,000,000 steps; mark it no_run/)],
    ["no_run", "return 1;", "ok (syntax only)"],
    ["compile_fail", "half();", "ignored (compile_fail needs the compiler)"],
    ["", 'emit "so far";\nhalf(3);', "FAILED (the constraint `n % 2 == 0` does not hold)"],
  ];
  const { status, stdout } = folderWith({
    "a.ds": `${cases.map(([line, code]) => example(line, code)).join("")}${example("{dpl}", "let a = 1;")}K f { }`,
    "b.ds": "proc K::half(n: i64) -> i64 {\n    constrain n % 2 == 0;\n    return n / 2;\n}",
  }).runWith({ PATH: "" }, "test");
  expect(status).toBe(1);
  expect([...stdout.matchAll(/ \.\.\. (.*)/g)].map((match) => match[1])).toEqual(cases.map((row) => row[2]));
  expect(stdout).toMatch(/^a\.ds:42: f .*\n {4}in half \(b\.ds:2\): constrain n % 2 == 0;\n {4}so far\n/m);
  expect(stdout).toMatch(/not on PATH.*evaluator[\s\S]*4 passed, 7 failed, 3 ignored\n$/);
});

test("no other command starts the compiler", () => {
  const { folder, env } = folderWithCompiler(`${example("", "fine();")}K f { }`);
  for (const args of [["check"], ["coverage"], ["--html", ".", "site"]])
    expect(folder.runWith(env, ...args).status).toBe(0);
  expect(existsSync(folder.path("bin/calls"))).toBe(false);
});

test.each([
  [
    "# let a = 1;\ntwice(a);",
    "forge Lib {\nproc K::twice(n: i32) -> i32 { return n * TWO; }\nconst TWO: i32 = 2;\n}\nK main {\nlet a = 1;\ntwice(a);\nreturn 0;\n}\n",
  ],
  ["proc K::own() { }\nown();", "forge doc_example {\nproc K::own() { }\n}\nK main {\nown();\nreturn 0;\n}\n"],
  ["forge A { }\nK main { return 0; }", "forge A { }\nK main { return 0; }\n\n"],
])("the example %j becomes a program with what it needs", (code, program) => {
  const { workspace, file } = project({
    "a.ds": `${example("", code)}K f { }`,
    "lib.ds": "forge Lib { const TWO: i32 = 2; proc K::twice(n: i32) -> i32 { return n * TWO; } proc K::unused() { } }",
  });
  const [{ mark, doc }] = file.marks();
  expect(exampleProgram(workspace, doc, exampleOf(mark))).toBe(`${program}K doc_example_runtime { emit "."; }\n`);
});

test("a string that spans lines is copied into the program with its value", () => {
  const { workspace, file } = project(
    `${example("", "greet();")}K f { }\nforge Lib {\n    K greet {\n        emit "one\n      two";\n    }\n}`,
  );
  const [{ mark, doc }] = file.marks();
  expect(exampleProgram(workspace, doc, exampleOf(mark))).toContain('K greet {\n    emit "one\n      two";\n}');
});

const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join("");
const shown = (code) =>
  textOf(
    parseFragment(
      /<pre><code class="language-dpl">[\s\S]*?<\/pre>/.exec(htmlOf(example("", code).replaceAll("///", "//!")))[0],
    ),
  );

test.each([
  'if s == "one\ntwo" { emit "x"; }',
  'while "one\ntwo" != s { }',
  'f("one\ntwo", "three\nfour");',
  'let same = "one\n" == s && c == \'"\'; // a " in a comment',
  'match s { "one\ntwo" => 1, _ => 2 }',
])("the string in %j spans lines, in an example and in a body", (code) => {
  expect(shown(code)).toBe(`${code}\n`);
  checkDiagnostics(`${example("", code)}K f {\n${code}\n}\nconst s = "";\nconst c = 0;`);
});

test("however broken an example is, it shows as typed", () => {
  const piece = fc.constantFrom('"', "x", "b", "é", "1", "emit ", "K f ", "{", "}", "(", ";", "/*", "'", "\n", "\n  y");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
      const code = `a${pieces.join("")}z`;
      expect(shown(code)).toBe(`${code}\n`);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test("a statement beside the example's own main is reported", () => {
  checkDiagnostics(`
    /// \`\`\`
    /// K main { }
    /// let x = 1;
    //  ^^^^^^^^^ invalid-example: outside any process
    /// \`\`\`
    K f { }
  `);
  const { status, stdout } = folderWith({ "a.ds": `${example("", "g();\nK main { }")}K f { }` }).runWith(
    { PATH: "" },
    "test",
  );
  expect([status, stdout]).toEqual([1, expect.stringContaining("a.ds:2: f ... FAILED (This statement stands outside")]);
});
