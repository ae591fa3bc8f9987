import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { MAX_DATA_CELLS, tableOf } from "../../server/src/evaluate/data/columns";
import { folderWith, repository } from "../support/disk";
import { diagnosticsOf, htmlOf, markdownOf } from "../support/memory";

const paper = (code, ...options) =>
  ["```{dpl}", ...["echo: false", "data: runs.csv", ...options].map((one) => `#| ${one}`), code, "```"]
    .join("\n")
    .replace(/^/gm, "//! ");

function read(text) {
  try {
    const { layout, columns } = tableOf(text, "id");
    return Object.fromEntries(layout.fields.map(({ name }, index) => [name, [...columns[index]]]));
  } catch (error) {
    return `${error.line}: ${error.message}`;
  }
}

test.each([
  ["commas", "name,t\na,1.5\nb,-2000\n"],
  ["semicolons and decimal commas", "name;t\na;1,5\nb;-2.000"],
  ["tabs", "name\tt\na\t1,5\nb\t-2000\n"],
  ["quotes", '"name","t"\n"a","1.5"\n"b","-2,000"\n'],
  ["spaces", 'name, t\n a, "1.5"\nb , −2 000\n'],
  ["a title", "Runs, as measured on 3 May, by hand\n\nname,t\na,1.5\nb,-2e3\n"],
  ["a title that a spreadsheet has filled out", "Runs;;\n;;\nname;t;\na;1,5;\n;;\nb;-2000;\n;;\n"],
  ["a title as wide as the table", "Operator:,Ann\n\nname,t\na,1.5\nb,-2000\n"],
  ["comments", '# a 5" probe, at 3 K\nname,t\na,1.5\nb,-2000\n'],
  ["an empty first column", ",name,t\n,a,1.5\n,b,-2000\n"],
  ["its separator named", "sep=|\nname|t\na|1.5\nb|-2000\n"],
])("a file with %s is read", (_, text) => expect(read(text)).toEqual({ name: ["a", "b"], t: [1.5, -2000] }));

test.each([
  ["x\n1,5\n2,25\n", { x: [1.5, 2.25] }],
  ["Time, s;U, V\n1,5;2,5\n", { time_s: [1.5], u_v: [2.5] }],
  [
    'id,ok,note\n007,TRUE,"a ""b"",\nc"\n012,false,\n',
    { id: ["007", "012"], ok: [true, false], note: ['a "b",\nc', ""] },
  ],
  ["n,x\n9007199254740993,1.250\n", { n: [9007199254740993n], x: [1.25] }],
  ["Time (s),Time (ms),Δf [Hz],if,\n1,2,3,4,\n", { time_s: [1], time_ms: [2], δf: [3], if_: [4] }],
  [",country,2024\n0,a,5\n", { column_1: [0], country: ["a"], _2024: [5] }],
  ["a,b\n", { a: [], b: [] }],
  ["Time（s）\n1\n", { time: [1] }],
])("%j has the fields %o", (text, fields) => expect(read(text)).toEqual(fields));

test.each([
  ['Runs\n\na,b\n"x\ny",1\n\nz,2\nw,2O\n', "8: `b` is a column of numbers, but this cell is `2O`."],
  ["a,b\n1,2\n3,\n", "3: `b` is a column of numbers, but this cell is empty."],
  ["a,b\n1,NA\n3,NA\n4,5\n", "2: `b` is a column of numbers, but this cell is `NA`."],
  ["t,U\ns,V\n1,2\n3,4\n", "2: `t` is a column of numbers, but this cell is `s`."],
  ["a,b\n1,2\n3,4,5\n6,7\n", "3: It has 3 cells, but the header on line 1 has 2."],
  ["a,b\n1,2\n3\n6,7\n", "3: It has 1 cell, but"],
  ["a,b\n1,5,2,5\n3,5,4,5\n", "2: It has 4 cells, but the header on line 1 has 2."],
  ["a;b\n1;2\n3;1,234\n", "3: `1,234` could be 1234 or 1.234"],
  ["a;b\n1.234;2\n", "2: `1.234` could be 1.234 or 1234"],
  ["a;b\n1,5;2\n2.5;3\n", "3: `a` is `2.5`, but other numbers in the file have a decimal comma."],
  ["a,b;c\nx,y;z\n", "1: Its cells could be separated by commas or by semicolons."],
  ["1,2\n3,4\n", "1: It holds numbers, where a header should name the columns."],
  ["ann,2\nbob,4\n", "1: It holds numbers"],
  ["a,a\n1,2\n", "1: The columns `a` and `a` would both be `a`."],
  ['a,b\n1,2\n"3,4\n5,6\n', "3: A quote is not closed"],
  ["a\n1e999\n", "2: `a` is `1e999`, which is too large"],
  ["\n\n", "It is empty."],
])("%j is refused, with its line", (text, words) => expect(read(text)).toContain(words));

test("a file may have as many cells as the manual says, and no more", () => {
  const rows = (count) =>
    `${Array.from({ length: 100 }, (_, index) => `c${index}`)}\n${`${Array(100).fill(1)}\n`.repeat(count)}`;
  expect(tableOf(rows(MAX_DATA_CELLS / 100), "id").length).toBe(20_000);
  expect(read(rows(MAX_DATA_CELLS / 100 + 1))).toContain("limit of 2,000,000 cells");
});

describe("in a cell", () => {
  const runs = "Time (s),Gain *A* [dB],run\n0.5,-1,1\n1.0,2,1\n";
  const files = (...cell) => ({ "p.dpaper": paper(...cell), "runs.csv": runs });

  test("headers title columns and axes, as text", () => {
    expect(htmlOf(files("emit data;"))).toMatch(/>Time \(s\)<\/th>\s*<th[^>]*>Gain \*A\* \[dB\]</);
    expect(htmlOf(files("emit data;", "plot: line", "group: run"))).toMatch(/<svg.*>Time \(s\)<.*>Gain \*A\* \[dB\]</s);
  });

  test("a row passes for a shape whose fields it has", () => {
    const code =
      "shape P { gain_a: f64; time: f64; } K half(p: P) { p.gain_a / 2 } let all: [P] = data; emit all; half(data[0])";
    expect(markdownOf(files(code))).toMatch(/\| Gain .* \| Time \(s\) \|[\s\S]*-0\.5\n/);
  });

  test.each([
    [files("data[0].tmie"), "The data have no column `tmie`. There are `time`, `gain_a`, `run`."],
    [files("shape P { x: f64; } let p: P = data[0];"), "`P` has the field `x`, which the data lack."],
    [{ "p.dpaper": paper("data"), "run.csv": runs }, "There is no file `runs.csv`. Did you mean `run.csv`?"],
    [
      { "p.dpaper": paper("data"), "runs.csv": "a\n1\nx\n" },
      "Cannot read `runs.csv`, line 3: `a` is a column of numbers",
    ],
  ])("a mistake is a warning that names its cause: %#", (sources, words) => {
    expect(diagnosticsOf(sources)).toMatchObject([{ severity: "warning", message: expect.stringContaining(words) }]);
  });

  test("a change to `data` reaches later cells, but not one that reads the file again", () => {
    const text = `${paper("data[0].run = 7;")}\n//! A \`{dpl} data[0].run\`\n${paper("")}\n//! B \`{dpl} data[0].run\``;
    expect(markdownOf({ "p.dpaper": text, "runs.csv": runs })).toMatch(/A 7\s+B 1/);
  });

  test("the command reads UTF-16, reads nothing outside the workspace, and never writes over the file", () => {
    const bytes = Buffer.from(`\ufeff${runs.replaceAll("\n", "\r\n").replaceAll(",", "\t")}`, "utf16le");
    const folder = folderWith({
      "in/p.dpaper": paper("len(data)"),
      "in/runs.csv": bytes,
      "out.csv": runs,
      "in/q.dpaper": paper("data").replace("runs", "../out"),
    });
    expect(folder.run("in/p.dpaper").stdout).toContain("```text\n2\n```");
    expect(folder.run("in/q.dpaper").stderr).toContain("outside the workspace");
    expect(folder.run("in/p.dpaper", "in/runs.csv").status).not.toBe(0);
    expect(folder.read("in/runs.csv")).toBe(bytes.toString());
  });
});

test("the manual gives what it says", () => {
  const page = readFileSync(join(repository, "docs/data.md"), "utf8").replaceAll("\r\n", "\n");
  const block = (language) => new RegExp(`^(\`{3,})${language}\n([\\s\\S]*?)^\\1$`, "m").exec(page)[2];
  expect(htmlOf({ "p.dpaper": block("dpl"), "runs.csv": block("csv") })).toContain(/^> (.*)/m.exec(page)[1]);
  const names = [...page.matchAll(/^\| `(.*?)` *\| `(.*?)`/gm)];
  expect(names).toHaveLength(4);
  for (const [, header, name] of names) expect(Object.keys(read(`x,${header}\n1,2`))).toEqual(["x", name]);
});
