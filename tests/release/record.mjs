// Records a release as fixtures: `node tests/release/record.mjs <a built clone of it>`. They are never edited after.
// The release's folder, which is named by its commit, must hold its `project` already.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { COMPUTED_PAPER, observer, RELEASES } from "./observe.mjs";

const checkout = resolve(process.argv[2]);
const release = execFileSync("git", ["rev-parse", "--short=7", "HEAD"], { cwd: checkout, encoding: "utf8" }).trim();
const folder = join(RELEASES, release);
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "dustdoc-release-")));
const { run, surfaces } = observer(checkout, release, scratch);

for (const [name, observe] of Object.entries(surfaces))
  writeFileSync(join(folder, `${name}.json`), `${JSON.stringify(await observe(), null, 2)}\n`, { flag: "wx" });
run("--binary", ".", join(folder, "model.dustdoc"));
run(".", join(folder, "markdown-site"));
cpSync(join(scratch, "site/.dustdoc-files"), join(folder, "html-site/.dustdoc-files"));

run("--latex", COMPUTED_PAPER, join(folder, "latex"));
const main = join(folder, "latex/main.tex");
const edited = readFileSync(main, "utf8")
  .replace("11pt", "12pt")
  .replace("\\end{document}", "\\section*{Funding}\nThe author added this.\n\n\\end{document}");
writeFileSync(main, edited);
rmSync(scratch, { recursive: true });
