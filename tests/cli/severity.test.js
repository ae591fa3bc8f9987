import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { check } from "../../server/src/api";
import { runCheck } from "../../server/src/cli/check";
import { print } from "../../server/src/cli/terminal";
import { lint } from "../../server/src/lint/lint";
import { toLspDiagnostic } from "../../server/src/lsp/diagnostics";
import { folderWith, repository } from "../support/disk";
import { project } from "../support/memory";

// One check is replaced by one that advises, under a code that is usually a warning.
vi.mock("../../server/src/lint/dangling-doc", () => ({
  danglingDocs: ({ report }) => report("unsupported", { start: 0, end: 1 }, "Advice.", [], "info"),
}));
vi.mock("../../server/src/cli/terminal", async (original) => ({ ...(await original()), print: vi.fn() }));

async function checked(source, json = false) {
  const status = await runCheck([folderWith({ "a.ds": source }).root], json);
  return { status, stdout: print.mock.lastCall[1] };
}

test("advice is shown and counted apart, and does not fail check", async () => {
  const { status, stdout } = await checked("K f { }");
  expect(status).toBe(0);
  expect(stdout).toContain("No problems in 1 file, and 1 suggestion.\n");
  const [{ pattern }] = JSON.parse(readFileSync(join(repository, "package.json"), "utf8")).contributes.problemMatchers;
  expect(new RegExp(pattern.regexp, "m").exec(stdout)[pattern.severity]).toBe("info");

  const json = await checked("K f { }", true);
  expect([json.status, JSON.parse(json.stdout)]).toMatchObject([0, [{ severity: "info", code: "unsupported" }]]);
});

test("a warning beside advice still fails check", async () => {
  expect(await checked("/// [Gone]\nK f { }")).toEqual({
    status: 1,
    stdout: expect.stringContaining("1 warning in 1 of 1 file, and 1 suggestion.\n"),
  });
});

test("the API and the editor get a finding's own severity", async () => {
  expect(await check(folderWith({ "a.ds": "K f { }" }).root)).toMatchObject([{ severity: "info" }]);
  const { workspace, file } = project("K f { }");
  expect(toLspDiagnostic(file, lint(workspace, file)[0]).severity).toBe(3);
});
