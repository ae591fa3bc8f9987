import { expect, test } from "vitest";
import { serverOn } from "../support/server";

const WHOLE_FILE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
const ENDLESS = "proc K::spin() { loop { let a = [1, 2]; } }";

async function previewOf(server, name) {
  const { keys, html } = await server.request("dustdoc/preview", { uri: server.uriOf(name), view: "view" });
  return keys.map((key) => html[key]).join("");
}

async function hintsOf(server, name) {
  const hints = await server.request("textDocument/inlayHint", {
    textDocument: { uri: server.uriOf(name) },
    range: WHOLE_FILE,
  });
  return hints.map(({ position, label }) => `${position.line}:${position.character} ${label}`);
}

const soon = (read) => expect.poll(read, { timeout: 60_000, interval: 20 });

test("an unsaved edit to another file changes a value, and the old one is never shown", async () => {
  const server = await serverOn({ "p.dpaper": "//! Twice is `{dpl} 2 * N`.", "n.ds": "const N = 1;" });
  server.type("p.dpaper");
  await soon(() => previewOf(server, "p.dpaper")).toBe("<p>Twice is 2.</p>\n");
  server.type("n.ds", "const N = 21;");
  expect(await previewOf(server, "p.dpaper")).toMatch(/is (?:42|<span class="computing">…<\/span>)\./);
  await soon(() => hintsOf(server, "p.dpaper")).toEqual(["0:26 = 42"]);
});

test("while an endless loop runs, requests are answered, and what does not depend on it stays", async () => {
  const server = await serverOn({}, { onDisk: true, initializationOptions: { isVsCode: true } });
  const source = (body) => `//! \`{dpl} spin()\` and \`{dpl} N\`.\nconst N = 6 * 7;\nproc K::spin() { ${body} }`;
  server.type("p.dpaper", source("1"));
  await soon(() => previewOf(server, "p.dpaper")).toContain("1 and 42.");

  const endless = source("loop { let a = [1, 2]; }");
  const hover = await server.at("hover", endless.replace("const N", "const ‸N"), {}, "p.dpaper");
  expect(hover.contents.value).toContain("Value: `42`");
  expect(await previewOf(server, "p.dpaper")).toContain('<span class="computing">…</span> and 42.');
  expect(await hintsOf(server, "p.dpaper")).toEqual(["0:32 = 42"]);

  server.notifications.length = 0;
  const { diagnostics } = await server.squiggles("p.dpaper", ["failed-evaluation spin()"]);
  expect(diagnostics[0].message).toMatch(/limit of 500,000,000 steps.*in spin \(p\.dpaper:3\)/);
  await server.until(() => server.notifications.some(({ method }) => method === "dustdoc/previewsStale"));
  expect(await previewOf(server, "p.dpaper")).toContain("[failed: <code>spin()</code>]");
});

test("an edit cancels an endless loop, whose failure is then never published", async () => {
  const server = await serverOn({}, { onDisk: true });
  server.type("p.dpaper", `//! \`{dpl} spin()\`\n${ENDLESS}`);
  expect(await previewOf(server, "p.dpaper")).toContain("computing");
  server.type("p.dpaper", "//! `{dpl} spin()`\nproc K::spin() { 7 }");
  await soon(() => hintsOf(server, "p.dpaper")).toEqual(["0:18 = 7"]);
  expect(JSON.stringify(server.notifications)).not.toContain("failed-evaluation");
});

test.each([
  ["const PAGE = 4096;\nconst ‸HEAP: u64 = 16 * PAGE;", "Value: `65536`"],
  ["const ‸MASK = (1 << 12) - 1;", "Value: `4095` (`0xFFF`)"],
  ["const ‸SIDES = [twice(1), 3];\nK twice(n: i64) { 2 * n }", "Value: `[2, 3]`"],
  ["const ‸BYTE: u8 = 200 + 100;", "No value: 300 is outside the range of u8"],
  [`const ‸LATE = spin();\n${ENDLESS}`, "being computed"],
  ["/// Holds `{dpl} 2 * 8` bytes.\nshape ‸Block { }", "Holds 16 bytes."],
  ["//! It is `{dpl} ‸N + 1`.\n/// A count.\nconst N = 2 + 3;", "Value: `5`"],
])("the hover in %j says %j", async (marked, words) => {
  const server = await serverOn();
  expect((await server.at("hover", marked)).contents.value).toContain(words);
});

test.each(["const ‸N: u8 = 5;", "const ‸NOW = clock();"])("the hover in %j adds no value", async (marked) => {
  const server = await serverOn();
  expect((await server.at("hover", marked)).contents.value).not.toMatch(/value/i);
});

test("a rename reaches into values and cells, and leaves a cell's own variable alone", async () => {
  const server = await serverOn();
  const source = (name) =>
    [
      `//! $x = \`{dpl} ${name}(1)\`$`,
      "//! ```{dpl}",
      `//! let root = ${name}(4);`,
      "//! ```",
      "//! `{dpl} root`",
      `proc K::${name}(n: i64) { n }`,
    ].join("\n");
  const edit = await server.at("rename", source("root").replace("K::", "K::‸"), { newName: "isqrt" });
  expect(server.edited(edit)["main.ds"]).toBe(source("isqrt"));
});

test("a code lens runs one example", async () => {
  const server = await serverOn();
  const examples = [
    ["", 'emit "half is"; emit half(4);'],
    ["", "constrain half(4) == 3;"],
    ["", "alloc(1);"],
    ["no_run", "half(1);"],
    ["{dpl}", "half(1);"],
  ];
  const docs = examples.map(([line, code]) => `/// \`\`\`${line}\n/// ${code}\n/// \`\`\`\n`).join("");
  const lenses = await server.about("codeLens", `${docs}K half(n: i64) { n / 2 }`);
  expect(lenses.map(({ range }) => range.start.line)).toEqual([0, 3, 6]);
  for (const { command } of lenses) await server.request("workspace/executeCommand", command);
  expect(
    server.notifications.filter(({ method }) => method === "window/showMessage").map(({ params }) => params),
  ).toEqual([
    { type: 3, message: "The example passed. It emitted: half is ⏎ 2" },
    { type: 1, message: "The example failed on line 5: the constraint `half(4) == 3` does not hold." },
    { type: 2, message: "The example was not run: `alloc` needs the machine." },
  ]);
});

test("an export waits for its values, also from a deep recursion", async () => {
  const server = await serverOn({}, { onDisk: true });
  server.type("p.dpaper", "//! `{dpl} depth(9999)`\nK depth(n: i64) { if n == 0 { 0 } else { 1 + depth(n - 1) } }");
  await server.request("dustdoc/export", {
    uri: server.uriOf("p.dpaper"),
    format: "markdown",
    output: server.uriOf("p.md"),
  });
  expect(server.folder.read("p.md")).toMatch(/^9999$/m);
});

test("a hint names the other paper that its value rests on", async () => {
  const server = await serverOn({ "p.dpaper": "//! `{dpl} RUNS`", "draft.dpaper": "const RUNS = 20;" });
  server.type("p.dpaper");
  await soon(() => hintsOf(server, "p.dpaper")).toEqual(["0:16 = 20 (from draft.dpaper)"]);
});

const inCell = (code) => `//! \`\`\`{dpl}\n//! #| data: runs.csv\n//! ${code}\n//! \`\`\`\n`;

async function choicesAt(server, marked) {
  const result = await server.at("completion", marked, {}, "p.dpaper");
  return (result?.items ?? []).map(({ label }) => label);
}

test("an edit to a data file, saved or not, reaches the preview", async () => {
  const server = await serverOn({ "p.dpaper": `${inCell("")}//! Last \`{dpl} data[0].x\`.`, "runs.csv": "x\n1" });
  server.type("p.dpaper");
  await soon(() => previewOf(server, "p.dpaper")).toContain("Last 1.");
  server.folder.write("runs.csv", "x\n22");
  server.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: server.uriOf("runs.csv"), type: 2 }] });
  await soon(() => previewOf(server, "p.dpaper")).toContain("Last 22.");
  server.type("runs.csv", "x\n333");
  await soon(() => previewOf(server, "p.dpaper")).toContain("Last 333.");
  expect(server.lastPublished(server.uriOf("runs.csv"))?.diagnostics ?? []).toEqual([]);
});

test.each([
  [inCell("for row in data { emit row.‸ }"), ["time", "run"]],
  [`${inCell("")}//! \`{dpl} data[0].‸\``, ["time", "run"]],
  [inCell("let rng = Random::new(1); rng.‸"), ["uniform", "normal", "below"]],
  [inCell("let rng = Random::‸"), ["new"]],
  [inCell("let v = [1]; v.‸"), ["len", "push", "sort", "sum", "mean", "sd", "median", "min", "max"]],
])("a data file's fields and the library's methods complete: %j", async (marked, labels) => {
  expect(await choicesAt(await serverOn({ "runs.csv": "Time (s),run\n0.5,1" }), marked)).toEqual(labels);
});

test("the library completes, and its hover says that the compiler lacks it", async () => {
  const server = await serverOn({ "runs.csv": "x\n1" });
  expect(await choicesAt(server, inCell("emit sq‸"))).toContain("sqrt");
  for (const code of ["sq‸rt(2)", "P‸I", "Random::n‸ew(1)", "let v = [1]; v.me‸an()", "Random::new(1).nor‸mal()"]) {
    const hover = await server.at("hover", inCell(code), {}, "p.dpaper");
    expect(hover?.contents.value, code).toContain("The compiler lacks it.");
  }
  const help = await server.at("signatureHelp", inCell("atan2(1, ‸)"), {}, "p.dpaper");
  expect(help).toMatchObject({ signatures: [{ label: "atan2(y: f64, x: f64) -> f64" }], activeParameter: 1 });
});
