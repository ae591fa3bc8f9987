import { describe, expect, test } from "vitest";
import { folderWith } from "../support/disk";

const FILES = {
  "State.toml": '[workspace]\nname = "kit"',
  "core/State.toml": '[package]\nname = "core"',
  "core/src/lib.ds": "// The core.\n\nforge Core {\n  K init { }\n  K stop { }\n}",
  "io/State.toml": '[package]\nname = "io"',
  "io/src/lib.ds": "forge Io { K init { } }",
  "docs/core.md":
    "\uFEFFSource: `kit/core/src/lib.ds`\r\n\r\n## `K::init`\r\n\r\nStarts the core.\r\n\r\n## `K::gone`\r\n",
  "docs/io.md": "Source: `kit/io/src/lib.ds`\n\n## `K::init`\n\nOpens the ports.",
};
const fallbacksIn = ({ stdout }) => JSON.parse(stdout).items.map(({ fallbackDocs }) => fallbackDocs);

describe("the command", () => {
  test("keeps fallbacks apart from docs, in the model and in coverage", () => {
    const { run } = folderWith(FILES);
    const model = JSON.parse(run("--json", ".").stdout);
    expect(model.files[0]).toMatchObject({ docs: "", fallbackDocs: "The core." });
    expect(model.items[1]).toMatchObject({ docs: "", fallbackDocs: "Starts the core.", deprecated: null });
    expect(JSON.parse(run("coverage", "--format", "json").stdout).total).toMatchObject({
      documented: 0,
      fallbacks: 2,
      percent: 0,
    });
    expect(run("coverage").stdout).toMatch(/Fallbacks\n[\s\S]*Total .* 2\n/);
  });

  test("finds a lone file's guide above its package, and not its namesake's", () => {
    const { run } = folderWith(FILES);
    expect(fallbacksIn(run("--json", "core/src/lib.ds"))).toEqual(["", "Starts the core.", ""]);
    expect(run("core/src/lib.ds").stdout).toContain("*From [core.md](../../docs/core.md#kinit)*");
  });

  test("reports on guides, and exits as it would without them", () => {
    const { run } = folderWith({ ...FILES, "docs/huge.md": "x".repeat(9 * 2 ** 20) });
    const { status, stdout, stderr } = run("check");
    expect(stdout).toContain("docs/core.md:7:5: info[stale-signature]");
    expect(stderr).toContain("docs/huge.md: it is larger than the limit");
    expect(status).toBe(0);
  });

  test("reads back neither its own exports nor ignored files", () => {
    const folder = folderWith({ ...FILES, ".gitignore": "notes.md", "notes.md": "## `stop`\n\nPrivate." });
    folder.run("core/src/lib.ds", "one.md");
    folder.run(".", "out");
    const first = folder.list();
    folder.run(".", "out");
    expect(folder.list()).toEqual(first);
    expect(first.filter((name) => name.startsWith("out/guides/"))).toEqual([
      "out/guides/docs/core.md",
      "out/guides/docs/io.md",
    ]);
  });
});
