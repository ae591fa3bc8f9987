// Copies of the examples for tests to work on.
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { folderWith, repository } from "./disk";

/** The qubit paper is left out, since its simulation takes seconds. */
export function copyExamples(to) {
  cpSync(join(repository, "examples"), to, { recursive: true, filter: (path) => basename(path) !== "qubit" });
}

/** With a probe that also uses the parts of the specification that the compiler lacks. */
export function examplesWithBinds() {
  const root = folderWith().path("examples");
  copyExamples(root);
  cpSync(join(repository, "tests/fixtures/regimes"), join(root, "library/src"), { recursive: true });
  return root;
}
