import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { installNode, installNpm, outsideNpm } from "../../scripts/install-tool.mjs";
import { folderWith, repository } from "../support/disk";
import { connect } from "../support/protocol.mjs";

const runIn = (env, cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
const run = (...args) => runIn(outsideNpm(), ...args);
const clone = folderWith();
const SOURCE = { "package.json": "{}", "a.ds": "/// With $x^2$.\n/// ```python\n/// pass\n/// ```\nK f { }" };

// A repository of the files as they are now, with nothing built or installed.
beforeAll(() => {
  const files = run(repository, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name && existsSync(join(repository, name))))
    cpSync(join(repository, file), clone.path(file));
  for (const args of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "Test"],
  ])
    run(clone.root, "git", ...args);
});

async function expectToServe(script, folder) {
  const client = await connect(script, [folder.root], { clientInfo: { name: "Visual Studio Code" } });
  const hover = await client.request("textDocument/hover", {
    textDocument: { uri: pathToFileURL(folder.path("a.ds")).href },
    position: { line: 4, character: 2 },
  });
  expect(hover.contents.value).toContain("data:image/svg+xml");
  const [uri, output] = ["a.ds", "a.pdf"].map((name) => pathToFileURL(folder.path(name)).href);
  await client.request("dustdoc/export", { uri, format: "pdf", output });
  expect(folder.read("a.pdf")).toMatch(/^%PDF/);
  expect(await client.stop()).toBe(0);
}

async function expectToWork(from) {
  const folder = folderWith(SOURCE);
  run(folder.root, "npm", "install", "--allow-git=all", from);
  expect(run(folder.root, "node_modules/.bin/dustdoc", "--html", "a.ds")).toMatch(/class="katex"[\s\S]*hljs-keyword/);
  await expectToServe(folder.path("node_modules/.bin/dustdoc"), folder);
  folder.write(
    "use.mts",
    'import { extract, type Model } from "dustdoc";\nconst model: Model = await extract("a.ds");\nconsole.log(model.items[0].path);',
  );
  run(folder.root, join(repository, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "use.mts");
  expect(run(folder.root, "node", "use.mjs")).toBe("f\n");
}

test("installed from a git URL, the command exports and serves, and the API is typed", () =>
  expectToWork(`git+${pathToFileURL(clone.root)}`));

const readme = readFileSync(join(repository, "README.md"), "utf8");
const [fromClone, fromUrl] = readme.match(/npm install --global [^#`\n]+/g);

describe.each(["10", "11", "12"])("on npm %s, the README's install", (version) => {
  /** Gives the folder into which the command line installed. */
  function install(cwd, line) {
    const prefix = folderWith();
    const PATH = [installNpm(version), installNode("24"), process.env.PATH].join(delimiter);
    const env = { ...outsideNpm(), PATH, PWD: cwd, npm_config_prefix: prefix.root };
    expect(runIn(env, cwd, "npm", "--version")).toMatch(new RegExp(`^${version}\\.`));
    runIn(env, cwd, "sh", "-c", line);
    return prefix;
  }
  const expectToExport = (prefix) =>
    expect(run(folderWith(SOURCE).root, prefix.path("bin/dustdoc"), "a.ds")).toContain("## proc `f`");

  test("works in a clone that was never built", () => {
    const fresh = folderWith();
    run(fresh.root, "git", "clone", clone.root, ".");
    expectToExport(install(fresh.root, fromClone));
    fresh.remove("node_modules");
  });

  test("works from a git URL, and outlives npm's temporary clone", () => {
    expectToExport(install(folderWith().root, fromUrl.replace("<url>", pathToFileURL(clone.root))));
  });
});

test("`npm start` works alone in a fresh clone, and what `npm pack` then makes installs and works", async () => {
  expect(run(clone.root, "npm", "start")).toContain("code --install-extension dustdoc.vsix");
  for (const name of ["site/index.html", "square-root.html", "square-root.pdf", "driven-qubit.pdf"])
    expect(existsSync(clone.path(`target/examples/${name}`))).toBe(true);
  await expectToWork(clone.path(run(clone.root, "npm", "pack", "--silent").trim()));
});

test("the .vsix is under 18 MB, holds its notices, and runs with no node_modules", async () => {
  const vsix = join(repository, "dustdoc.vsix");
  const folder = folderWith(SOURCE);
  run(folder.root, "unzip", "-q", vsix);
  expect(statSync(vsix).size).toBeLessThan(18_000_000);
  expect(folder.list().filter((name) => /node_modules|\.ts$/.test(name))).toEqual([]);
  const notices = folder.read("extension/dist/THIRD-PARTY-NOTICES.txt");
  for (const name of [/^markdown-it \d/m, /It holds Typst/, /SIL OPEN FONT LICENSE/, /^dejavu-fonts-ttf \d/m])
    expect(notices).toMatch(name);
  await expectToServe(folder.path("extension/dist/server.js"), folder);
});
