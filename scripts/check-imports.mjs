// Fails when a source file imports against the direction that layers.mjs gives.
import { readdirSync, readFileSync } from "node:fs";
import { objectionTo } from "./layers.mjs";

const IMPORT =
  /^(?:(?:import|export)\b[^;"]*?\bfrom|import) "([^"]+)"|\b(?:require|import)\("((?:node:)?(?:fs|os|child_process|worker_threads)\b[^"]*)"/gm;

for (const root of ["server/src", "client/src"]) {
  for (const name of readdirSync(root, { recursive: true })) {
    if (!name.endsWith(".ts") || name.endsWith(".d.ts")) continue;
    const file = `${root}/${name.replaceAll("\\", "/")}`;
    for (const [, imported, specifier = imported] of readFileSync(file, "utf8").matchAll(IMPORT)) {
      const objection = objectionTo(file, specifier);
      if (!objection) continue;
      console.error(`${file}: ${objection} ("${specifier}")`);
      process.exitCode = 1;
    }
  }
}
