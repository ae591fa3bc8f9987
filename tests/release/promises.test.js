import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, repository } from "../support/disk";
import { COMPUTED_PAPER, observer, RELEASES } from "./observe.mjs";

const api = createRequire(import.meta.url)(join(repository, "dist/api.js"));

/** What `promised` has and `offered` lacks. New fields, and new elements anywhere in a list, are allowed. */
function lost(promised, offered, path = "") {
  if (Array.isArray(promised) && Array.isArray(offered))
    return promised
      .filter((element) => !offered.some((candidate) => lost(element, candidate).length === 0))
      .map((element) => `${path} lacks ${JSON.stringify(element)}`);
  if (promised instanceof Object && offered instanceof Object)
    return Object.keys(promised).flatMap((key) => lost(promised[key], offered[key], `${path}/${key}`));
  return promised === offered ? [] : [`${path} was ${JSON.stringify(promised)}, and is ${JSON.stringify(offered)}`];
}

test("the comparison allows additions, and nothing else", () => {
  expect(lost({ a: [1, { b: 2 }] }, { a: [0, { b: 2, c: 3 }, 1], d: 4 })).toEqual([]);
  expect(lost({ a: [1, { b: 2 }], c: 3 }, { a: [{ b: 0 }] })).toHaveLength(3);
});

describe.each(readdirSync(RELEASES))("release %s", (release) => {
  const today = () => observer(repository, release, folderWith().root);
  const stored = (name) => readFileSync(join(RELEASES, release, name));
  const { surfaces } = today();

  test.each(Object.keys(surfaces))("today's build still offers all of its %s", async (name) => {
    expect(lost(JSON.parse(stored(`${name}.json`)), await surfaces[name]())).toEqual([]);
  });

  test.each(["model.json", "model.dustdoc"])("its stored %s opens whole, and can be stored again", (name) => {
    const { formatVersion, ...content } = JSON.parse(stored("model.json"));
    const model = api.readModel(stored(name));
    expect(model.formatVersion).toBeGreaterThanOrEqual(formatVersion);
    expect(model).toMatchObject(content);
    expect(api.readModel(api.encodeModel(model))).toMatchObject(content);
  });

  test("an export into its HTML site takes over the files on its list", () => {
    const ledger = stored("html-site/.dustdoc-files").toString();
    const names = ledger.match(/(?<=^\w{40} ).+/gm);
    const site = folderWith({ ".dustdoc-files": ledger, ...Object.fromEntries(names.map((name) => [name, "old"])) });
    expect(today().run("--html", ".", site.root).status).toBe(0);
    expect(names.filter((name) => name.endsWith(".html") && site.read(name) === "old")).toEqual([]);
  });

  test("an export into its Markdown site keeps each address, removes a stale page, and leaves the user's files", () => {
    const site = folderWith({ "mine.txt": "mine" });
    cpSync(join(RELEASES, release, "markdown-site"), site.root, { recursive: true });
    const before = site.list();
    const { run, project } = today();
    rmSync(join(project, "mistakes.dust"));
    expect(run(".", site.root).status).toBe(0);
    expect(before.filter((name) => !existsSync(site.path(name)))).toEqual([expect.stringContaining("mistakes")]);
  });
});

test.each(readdirSync(RELEASES).filter((release) => existsSync(join(RELEASES, release, "latex"))))(
  "an export into the LaTeX folder of release %s keeps the author's edits, and all that they read",
  (release) => {
    const folder = folderWith();
    cpSync(join(RELEASES, release, "latex"), folder.root, { recursive: true });
    const { run, project } = observer(repository, release, folderWith().root);
    const paper = join(project, COMPUTED_PAPER);
    writeFileSync(paper, readFileSync(paper, "utf8").replace("= 20;", "= 30;"));
    expect(run("--latex", COMPUTED_PAPER, folder.root).status).toBe(0);
    const main = folder.read("main.tex");
    expect(main).toContain("12pt");
    expect(main).toContain("The author added this.");
    for (const [, name] of main.matchAll(/\\input\{(.*?)\}/g)) expect(folder.list()).toContain(`${name}.tex`);
    expect(folder.read("body.tex")).toContain("9455");
  },
);
