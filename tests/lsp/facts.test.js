import { expect, test } from "vitest";
import { factsOf, joined } from "../../server/src/weave/facts";
import { diagnosticsOf, htmlOf, markdownOf, project } from "../support/memory";
import { serverOn } from "../support/server";

/** Each fact about the item of that name, as plain text by its title. */
function factsAbout(name, sources) {
  const { workspace } = project(sources);
  const facts = factsOf(workspace, workspace.itemsNamed(name)[0], "workspace");
  return Object.fromEntries(
    facts.map((fact) => [fact.title, joined(fact, ({ code, value }) => (value ? `${code}=${value}` : code))]),
  );
}

const CODES = "const OK = 0;\nconst BUSY: u8 = 1 << 2;\nstatic mut LAST = 0;\nK busy(n: i32) { return BUSY; }\n";

test.each([
  ["if n > 0 { return OK; } else { return busy(n); }", "OK=0, BUSY=1 << 2"],
  ["if n > 0 { OK } // a note\n else { (-1) }", "OK=0, -1"],
  ["match n { 0 => OK, _ => { return 7; } }", "OK=0, 7"],
  ["if n > 0 { return f(n - 1); } return OK;", "OK=0"],
  ["loop { if n > 0 { return OK; } }", "OK=0"],
  ["return OK; return BUSY;", "OK=0"],
  ["let g = || { return BUSY; }; busy(n); return OK;", "OK=0"],
  ["if n > 0 { return OK; }", "OK=0, or no value"],
  ["while n > 0 { return OK; }", "OK=0, or no value"],
  ["if n > 0 { return OK; } return n;", "OK=0, or another value"],
  ["if n > 0 { return OK; } return LAST;", "OK=0, or another value"],
  ["if n > 0 { return OK; } return BUSY + 1;", "OK=0, or another value"],
  ["if n > 0 { return OK; } return elsewhere(n);", "OK=0, or another value"],
  ["if n > 0 { return OK; } return busy();", "OK=0, or another value"],
  ["let BUSY = 2; if n > 0 { return BUSY; } return OK;", "OK=0, or another value"],
  ["busy(n)?; return OK;", "OK=0, or another value"],
  ["if n > 0 { return BUSY 1 2; } return OK;", undefined],
  ["return n;", undefined],
])("the results of `%s` are %s", (body, results) => {
  expect(factsAbout("f", `${CODES}K f(n: i32) { ${body} }`).Returns).toBe(results);
});

test("processes that call each other in a circle share their results, however long it is", () => {
  const circle = Array.from({ length: 5000 }, (_, index) => `K p${index} { return p${index + 1}(); }`).join("\n");
  const last = "K p5000 { if true { return p0(); } return OK; }";
  expect(factsAbout("p7", `${CODES}${circle}\n${last}`).Returns).toBe("OK=0");
});

test("a wrapper with the name of what it wraps is not taken to call itself", () => {
  expect(factsAbout("alloc", "K alloc(n: i32) { if n == 0 { return 0; } return alloc(n); }").Returns).toBe(
    "0, or another value",
  );
});

test("one that passes its parameters on unchanged is such a wrapper too", () => {
  expect(factsAbout("f", "K f(n: i32) { if n == 0 { return 0; } return f(n); }").Returns).toBe("0, or another value");
});

test("effects are its own, then those of what it calls, and say when there may be more", () => {
  const log = 'K log { emit "x"; io_write(1, 2); }\n';
  expect(factsAbout("f", `${log}proc K::f() uses Console(a=1) { alloc(1); log(); }`).Effects).toBe(
    "alloc, uses Console, and through calls emit, io_write",
  );
  expect(factsAbout("f", `${log}K f { seal 1; elsewhere(); }`).Effects).toBe("seal, and perhaps others");
  expect(factsAbout("f", "K free { }\nK f { free(); }")).toEqual({});
});

test("a constant says what returns it, and any item what uses it", () => {
  const sources = `${CODES}shape P { x: i32; }\nshape Line { a: P; }\nK outer(p: P) { return busy(p.x); }\nK check { emit 1 == BUSY; }`;
  expect(factsAbout("BUSY", sources)).toEqual({ "Returned by": "busy, outer", "Also used by": "check" });
  expect(factsAbout("P", sources)).toEqual({ "Used by": "Line::a, outer" });
  expect(factsAbout("BUSY", `${sources}\nK on { let s = busy(1); return s; }`)["Returned by"]).toBe(
    "busy, outer, and perhaps others",
  );
  expect(factsAbout("x", `${sources}\nK untyped { emit get().x; }`)["Used by"]).toBe("outer, and perhaps others");
});

test("an item with no example shows a real call, from a test if there is one", () => {
  const callers = {
    "a.ds": "K a { if add(1,\n  2) > 0 { } }",
    "z_test.ds": "K sums {\n  constrain add(2, 2) == 4;\n}",
  };
  const add = "K add(a: i32, b: i32) { }";
  expect(factsAbout("add", { "main.ds": add, ...callers })).toEqual({
    "Called by": "a, sums",
    "A real call": "constrain add(2, 2) == 4 in sums",
  });
  expect(factsAbout("add", { "main.ds": add, "a.ds": callers["a.ds"] })["A real call"]).toBe("add(1, 2) in a");
  const withExample = `/// \`\`\`\n/// add(1, 1);\n/// \`\`\`\n${add}`;
  expect(factsAbout("add", { "main.ds": withExample, ...callers })).toEqual({ "Called by": "a, sums" });
});

test("a document sets them apart from the docs, and says that it lists only its own file's uses", () => {
  const sources = { "main.ds": `${CODES}/// Written.\nK f { return busy(1); }`, "b.ds": "K g { busy(2); }" };
  expect(markdownOf(sources)).toContain(
    "Written.\n\n*From the code*\n\n- **Returns:** [`BUSY`](#const.BUSY) = `1 << 2`",
  );
  expect(markdownOf(sources)).toContain("- **Called in this file by:** [`f`](#proc.f)\n");
  expect(htmlOf(sources)).toMatch(/Written\.<\/p>\n<div class="from-code"[^>]*><dl class="relations">\n<dt>Returns/);
});

test("a hover stays short, and counts what it leaves out", async () => {
  const callers = Array.from({ length: 9 }, (_, index) => `K c${index} { busy(1); }`).join("\n");
  const server = await serverOn({ "codes.ds": CODES + callers });
  const hover = (await server.at("hover", "K z { bu‸sy(1); }")).contents.value.replace(/\[(`\w+`)\]\([^)]*\)/g, "$1");
  expect(hover).toContain("---\n\n*From the code*\n\n- **Returns:** `BUSY` = `1 << 2`\n");
  expect(hover).toContain("- **Called by:** `c0`, `c1`, `c2`, and 7 more\n");
});

test("the call hierarchy leads both ways, with the place of each call", async () => {
  const server = await serverOn({ "codes.ds": CODES });
  const [item] = await server.at("prepareCallHierarchy", "K f‸ {\n  busy(1);\n  busy(2); f();\n}\nK g { f(); }");
  const calls = async (way, end) =>
    (await server.request(`callHierarchy/${way}Calls`, { item })).map(
      (call) => `${call[end].name} ${call.fromRanges.map(({ start }) => start.line + 1)}`,
    );
  expect(await calls("outgoing", "to")).toEqual(["busy 2,3", "f 3"]);
  expect(await calls("incoming", "from")).toEqual(["g 5", "f 3"]);
});

test("a skeleton lists parameters and results, and its summary is then selected", async () => {
  const capabilities = {
    window: { showDocument: { support: true } },
    textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
  };
  const server = await serverOn({ "codes.ds": CODES }, { capabilities });
  const marked = "forge A {\n    K ‸f(n: i32) { if n > 0 { return busy(n); } return n; }\n}";
  const [{ edit, command }] = await server.at("codeAction", marked, { context: { diagnostics: [] } });
  const text = server.edited(edit)["main.ds"];
  expect(text.match(/(?<=\/\/\/ ).+/g)).toEqual([
    "What `f` is for, in one line.",
    "# Parameters",
    "- [`n`]:",
    "# Returns",
    "- [`BUSY`]:",
    "- Otherwise:",
  ]);
  expect(command.arguments[1]).toEqual({ start: { line: 1, character: 8 }, end: { line: 1, character: 37 } });
  expect(diagnosticsOf({ "main.ds": text, "codes.ds": CODES })).toEqual([]);
});
