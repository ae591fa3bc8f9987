// The examples, with a probe that also uses the parts of the specification that the compiler lacks.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { folderWith, repository } from "./disk";

export function examplesWithBinds() {
  const root = folderWith().path("examples");
  cpSync(join(repository, "examples"), root, { recursive: true });
  cpSync(join(repository, "tests/fixtures/regimes"), join(root, "library/src"), { recursive: true });
  return root;
}
