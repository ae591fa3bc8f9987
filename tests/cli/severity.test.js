import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../server/src/api";
import { lint } from "../../server/src/lint/lint";
import { toLspDiagnostic } from "../../server/src/lsp/session/diagnostics";
import { folderWith, repository } from "../support/disk";
import { project } from "../support/memory";

// A key that we do not read is advice, under a code that is usually a warning.
const ADVISED = "//! ---\n//! title: T\n//! theme: dark\n//! ---\n";

const checked = (source, ...flags) => folderWith({ "a.dpaper": source }).run("check", ...flags);

test("advice is shown and counted apart, and does not fail check", () => {
  const { status, stdout } = checked(ADVISED);
  expect(status).toBe(0);
  expect(stdout).toContain("No problems in 1 file, and 1 suggestion.\n");
  const [{ pattern }] = JSON.parse(readFileSync(join(repository, "package.json"), "utf8")).contributes.problemMatchers;
  expect(new RegExp(pattern.regexp, "m").exec(stdout)[pattern.severity]).toBe("info");

  const json = checked(ADVISED, "--format", "json");
  expect([json.status, JSON.parse(json.stdout)]).toMatchObject([0, [{ severity: "info", code: "unsupported" }]]);
});

test("a warning beside advice still fails check", () => {
  expect(checked(`${ADVISED}/// [Gone]\nK f { }`)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("1 warning in 1 of 1 file, and 1 suggestion.\n"),
  });
});

test("the API and the editor get a finding's own severity", async () => {
  expect(await check(folderWith({ "a.dpaper": ADVISED }).root)).toMatchObject([{ severity: "info" }]);
  const { workspace, file } = project({ "a.dpaper": ADVISED });
  expect(toLspDiagnostic(file, lint(workspace, file)[0]).severity).toBe(3);
});
