import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { command, folderWith, PIXEL } from "../support/disk";

const SOURCE = "/// Docs for [Gone].\nK f { }";

test("a file goes to standard output as Markdown, with its diagnostics on standard error", () => {
  expect(folderWith({ "a.ds": SOURCE }).run("a.ds")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^# Documentation for `a.ds`/),
    stderr: expect.stringMatching(/^a\.ds:1:15: warning\[broken-link\]: .*\n$/),
  });
});

test("options may stand anywhere, and the same sources give the same bytes wherever they are", () => {
  const files = { "a.ds": `//! ![i](i.png) $x$\n${SOURCE}`, "i.png": PIXEL };
  const [one, other] = [folderWith(files), folderWith(files)];
  expect(one.run("a.ds", "a.html", "--html")).toMatchObject({ status: 0, stdout: "" });
  expect(one.read("a.html")).toBe(other.run("--html", other.path("a.ds")).stdout);
  expect(one.read("a.html")).toContain('src="data:image/png;base64,');
  expect(one.read("a.html")).not.toMatch(/<script|<link|url\((?!data:)/);
});

test.each([
  [[]],
  [["--nope", "a.ds"]],
  [["--html", "--json", "a.ds"]],
  [["a.ds", "b", "c"]],
  [["check", "--format", "xml"]],
  [["check", "--html"]],
  [["coverage", "--fail-under", "many"]],
  [["--watch", "a.ds"]],
  [["--html", "."]],
  [["--latex", ".", "out"]],
  [["tangle"]],
])("%j is wrong usage", (args) => {
  expect(folderWith({ "a.ds": "" }).run(...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^dustdoc: .+\nUsage/),
  });
});

test("help and version", () => {
  const folder = folderWith();
  expect(folder.run("-h")).toMatchObject({ status: 0, stdout: expect.stringContaining("dustdoc check") });
  expect(folder.run("--version").stdout).toMatch(/^dustdoc \d+\.\d+\.\d+\n$/);
});

test.each([
  [["gone.ds"], "cannot read gone.ds: no such file or folder"],
  [["check", "gone.ds"], "cannot read gone.ds: no such file or folder"],
  [["a.ds", "no/such/out.md"], "cannot write no/such/out.md: no such file or folder"],
  [["a.ds", "."], "cannot write .: it is a folder"],
  [["--html", ".", "a.ds/site"], "cannot write a.ds/site: a part of the path is not a folder"],
])("%j fails with one line", (args, message) => {
  const folder = folderWith({ "a.ds": "K f { }" });
  expect(folder.run(...args)).toMatchObject({ status: 1, stdout: "", stderr: `dustdoc: ${message}\n` });
  expect(folder.list()).toEqual(["a.ds"]);
});

test.each(["b.ds", "B.DPAPER", "link.md"])(
  "the output %s is refused, since it is or leads to a DPL source",
  (output) => {
    const folder = folderWith({ "a.ds": SOURCE, "b.ds": "K mine { }" });
    symlinkSync("b.ds", folder.path("link.md"));
    expect(folder.run("a.ds", output)).toMatchObject({ status: 1, stderr: expect.stringContaining("DPL source") });
    expect(folder.read("b.ds")).toBe("K mine { }");
  },
);

test("a lone file's workspace is its package, or else the files beside it", () => {
  const user = "/// [Beside] [Deep]\nK f { }";
  const files = { "src/a.ds": user, "src/b.ds": "shape Beside { }", "lib/deep/c.ds": "shape Deep { }" };
  expect(folderWith(files).run("src/a.ds")).toMatchObject({
    stdout: expect.stringContaining("`Beside` [Deep]"),
    stderr: expect.stringContaining("`Deep`"),
  });
  expect(folderWith({ ...files, "Dust.toml": "" }).run("src/a.ds")).toMatchObject({
    stdout: expect.stringContaining("`Beside` `Deep`"),
    stderr: "",
  });
});

test("relative links and images still lead somewhere from another folder", () => {
  const folder = folderWith({
    "src/a.ds": "//! [n](my%20notes.md#top) ![i](i.png)",
    "src/my notes.md": "",
    "src/i.png": PIXEL,
    "out/keep": "",
  });
  folder.run("src/a.ds", "out/a.md");
  expect(folder.read("out/a.md")).toContain("[n](../src/my%20notes.md#top) ![i](../src/i.png)");
});

test("a reader that closes the pipe is no failure", async () => {
  const folder = folderWith({ "a.ds": "K f { }\n".repeat(20_000) });
  const child = spawn(process.execPath, [command, folder.path("a.ds")]);
  const errors = [];
  child.stderr.on("data", (chunk) => errors.push(String(chunk)));
  child.stdout.once("data", () => child.stdout.destroy());
  expect([...(await once(child, "close")), errors]).toEqual([0, null, []]);
});

test("a declaration that says `process` is headed by that word, and keeps its id and its kind", () => {
  const folder = folderWith({ "a.ds": "process f() { }\nproc K::process() { }" });
  expect(folder.run("a.ds").stdout).toMatch(/id="proc\.f".*\n\n## process `f`\n[\s\S]*## proc `process`\n/);
  expect(JSON.parse(folder.run("--json", "a.ds").stdout).items[0].kind).toBe("proc");
});
