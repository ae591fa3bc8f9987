import { expect, test } from "vitest";
import { isTestFile } from "../../server/src/resolve/test-code";
import { diagnosticsOf, project } from "../support/memory";

test.each([
  ["p/mocks/a.ds", true],
  ["p/benches/a.ds", true],
  ["p/tests/a.ds", true],
  ["p/src/a_tests.ds", true],
  ["p/src/stub_io.ds", true],
  ["p/src/attestation.ds", false],
  ["test-kit/src/a.ds", false],
])("a site and a computed value agree on whether %s is test code", (path, isTest) => {
  const caller = `${path.split("/")[0]}/src/main.ds`;
  const sources = { [caller]: "/// `{dpl} f()`\nK f { return g(); }", [path]: "K g { return 1; }" };
  const { workspace, files } = project(sources);
  expect(isTestFile(workspace, files[1])).toBe(isTest);
  expect(diagnosticsOf(sources).map(({ message }) => message)).toEqual(
    isTest ? [expect.stringContaining("Only test code declares `g`")] : [],
  );
});
