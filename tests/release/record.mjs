// Records a release as fixtures: `node tests/release/record.mjs <a built clone of it>`. They are never edited after.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { observer, RELEASES } from "./observe.mjs";

const checkout = resolve(process.argv[2]);
const folder = join(RELEASES, JSON.parse(readFileSync(join(checkout, "package.json"), "utf8")).version);
mkdirSync(folder);
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "dustdoc-release-")));
const { run, surfaces } = observer(checkout, scratch);

for (const [name, observe] of Object.entries(surfaces))
  writeFileSync(join(folder, `${name}.json`), `${JSON.stringify(await observe(), null, 2)}\n`);
run("--binary", ".", join(folder, "model.dustdoc"));
run(".", join(folder, "markdown-site"));
cpSync(join(scratch, "site/.dustdoc-files"), join(folder, "html-site/.dustdoc-files"));
rmSync(scratch, { recursive: true });
