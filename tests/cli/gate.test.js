import { describe, expect, test } from "vitest";
import { folderWith } from "../support/disk";

describe("check", () => {
  const ADVISED = { "a.ds": "K f { }", "guide.md": "See [it](gone.md)." };

  test("--strict fails on advice, and its last line says so", () => {
    const folder = folderWith(ADVISED);
    expect(folder.run("check").status).toBe(0);
    expect(folder.run("check", "--strict")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/\n1 suggestion in 1 of 2 files\.\n$/),
    });
    folder.write("gone.md", "Here.");
    expect(folder.run("check", "--strict")).toMatchObject({ status: 0, stdout: "No problems in 3 files.\n" });
  });

  test("a strict run over nothing fails", () => {
    const folder = folderWith();
    expect(["check", "test"].map((name) => folder.run(name, "--strict").status)).toEqual([1, 1]);
  });

  test("--format github gives one annotation a finding, with its paths from the top of the checkout", () => {
    const folder = folderWith({ ...ADVISED, "a,b: 100%.ds": "/// [Gone]\nK g { g(1; }" });
    const { status, stdout } = folder.run("check", "--format", "github");
    expect([status, ...stdout.split("\n")]).toEqual([
      1,
      expect.stringMatching(
        /^::warning file=a%2Cb%3A 100%25\.ds,line=1,endLine=1,col=6,endColumn=10,title=dustdoc broken-link::.*`Gone`/,
      ),
      expect.stringMatching(/^::error file=a%2Cb.*,line=2,/),
      expect.stringMatching(/^::notice file=guide\.md,line=1,/),
      "1 error and 1 warning in 1 of 2 files, and 1 suggestion.",
      "",
    ]);
    const above = folder.runWith({ GITHUB_WORKSPACE: folder.path("..") }, "check", "--format=github").stdout;
    expect(above).toMatch(/^::notice file=dustdoc-test-\w+\/guide\.md,/m);
  });
});

test("test --strict fails an example that could not be run, unless it is marked so", () => {
  const example = (tag) => `/// \`\`\`dpl${tag}\n/// mmio_write(1, 2);\n/// \`\`\`\n`;
  const folder = folderWith({ "a.ds": `${["", ",no_run", ",ignore"].map(example).join("///\n")}K f { }` });
  expect(folder.runWith({ PATH: "" }, "test")).toMatchObject({ status: 0 });
  const { status, stdout } = folder.runWith({ PATH: "" }, "test", "--strict");
  expect(stdout).toMatch(/a\.ds:1: f \.\.\. FAILED \(not run: .*; mark it no_run/);
  expect([status, stdout.split("\n").at(-2)]).toEqual([1, "1 passed, 1 failed, 1 ignored"]);
});

describe("coverage", () => {
  const folder = folderWith({
    "src/a.ds": `
      /// Geometry.
      forge Geo {
          // Measures it.
          K area { }
          const SIDES = 4;
      }
      forge GeoTests { K checks_area { } }
    `,
    "tests/b.ds": "K checks { }",
    "paper.qmd": "# A paper",
  });
  const json = (...flags) => JSON.parse(folder.run("coverage", "--format", "json", ...flags).stdout);

  test("counts every item in a source, unless it is asked otherwise", () => {
    expect(json()).toEqual({
      files: [expect.objectContaining({ file: "src/a.ds" }), expect.objectContaining({ file: "tests/b.ds" })],
      total: expect.objectContaining({ items: 6, documented: 1, fallbacks: 1 }),
    });
  });

  test("--api leaves tests out, and counts fallback docs", () => {
    expect(json("--api").files).toMatchObject([{ file: "src/a.ds", items: 3, documented: 2, fallbacks: 1 }]);
    expect(["66", "67"].map((n) => folder.run("coverage", "--api", "--fail-under", n).status)).toEqual([0, 1]);
  });

  test("--missing names each item without docs, with its place", () => {
    expect(folder.run("coverage", "--api", "--missing").stdout).toMatch(
      /^src\/a\.ds:5:11: const Geo::SIDES has no docs\n\nFile /,
    );
    expect(json("--missing").missing.map(({ path }) => path)).toEqual([
      "Geo::area",
      "Geo::SIDES",
      "GeoTests",
      "GeoTests::checks_area",
      "checks",
    ]);
  });
});

test("a folder of only Markdown is something to read", () => {
  const folder = folderWith({ "spec/one.md": "# One" });
  expect(folder.run("--html", "spec", "site")).toMatchObject({ status: 0, stderr: "" });
  expect(folder.run("check", "spec")).toMatchObject({ status: 0, stderr: "", stdout: "No problems in 1 file.\n" });
  expect(folder.run("coverage", "spec").stderr).toContain("holds no DPL sources");
});

test.each([
  [[], "--latex"],
  [["check", "--format", "xml"], "--format takes text, json or github"],
  [["coverage", "--format", "github"], "--format takes text or json"],
  [["coverage", "--since", "--api"], "--since needs a value"],
  [["--diff"], "--diff needs a value"],
  [["--diff", "v1", "a", "b"], "--diff takes at most one <path>"],
  [["--show", "f", "--html"], "unknown option --html for --show"],
  [["--shwo", "f"], "Did you mean --show?"],
])("dustdoc %j is wrong usage, and says %s", (args, words) => {
  expect(folderWith().run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});
