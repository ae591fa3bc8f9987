import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exportProject } from "../../server/src/export/export";
import { reportsOf } from "../../server/src/export/report";
import { Failure } from "../../server/src/io/errors";
import { openProject } from "../../server/src/io/project";
import { command, folderWith, PIXEL, repository } from "../support/disk";
import { folderInMemory } from "../support/memory-world";
import { serverOn } from "../support/server";

const picture = (version) => Buffer.concat([PIXEL, Buffer.from([version])]);
const showing = (...paths) => `//! Text.${paths.map((path) => ` ![A plot](${path})`).join("")}\n`;
const oldLedger = (name, bytes) => `${createHash("sha1").update(bytes).digest("hex")} ${name}\n`;
const bytesOf = (folder, name) => folder.world.files.read(folder.path(name));

/** Gives what the export reported. */
async function exported(folder, format, source, output) {
  try {
    const project = await openProject(folder.world, [folder.path(source)]);
    for (const file of project.files) reportsOf(project, file);
    await exportProject(project, format, folder.path(output));
    return [...project.failures.map(({ message }) => message), ...project.notices].join("\n");
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return error.message;
  }
}

describe("an author's own figure", () => {
  test("stays when the paper stops showing it", () => {
    const folder = folderWith({ "p.dpaper": showing("figures/a.png"), "figures/a.png": PIXEL });
    expect(folder.run("--latex", "p.dpaper", ".").status).toBe(0);
    folder.write("p.dpaper", showing());
    expect(folder.run("--latex", "p.dpaper", ".").status).toBe(0);
    expect(readFileSync(folder.path("figures/a.png"))).toEqual(PIXEL);
  });

  test.each([".", "tex"])("stays though an earlier release's ledger in %s lists it", async (output) => {
    const folder = folderInMemory({
      "p.dpaper": showing(),
      [`${output}/figures/a.png`]: PIXEL,
      [`${output}/.dustdoc-files`]: oldLedger("figures/a.png", PIXEL),
    });
    for (const _ of [1, 2]) expect(await exported(folder, "latex", "p.dpaper", output)).toBe("");
    expect(bytesOf(folder, `${output}/figures/a.png`)).toEqual(PIXEL);
  });

  test("is copied aside once, where an earlier release's folder must take a new picture of that name", async () => {
    const folder = folderInMemory({
      "p.dpaper": showing("a.png"),
      "a.png": picture(1),
      "tex/figures/a.png": PIXEL,
      "tex/.dustdoc-files": oldLedger("figures/a.png", PIXEL),
    });
    expect(await exported(folder, "latex", "p.dpaper", "tex")).toContain("a.png.old holds the picture");
    folder.write("a.png", picture(2));
    expect(await exported(folder, "latex", "p.dpaper", "tex")).toBe("");
    expect(["a.png", "a.png.old"].map((name) => bytesOf(folder, `tex/figures/${name}`))).toEqual([picture(2), PIXEL]);
  });

  test("may be one that we made, once the paper shows it", async () => {
    const folder = folderInMemory({ "p.dpaper": showing("a.png"), "a.png": PIXEL });
    for (const shown of [["a.png"], ["tex/figures/a.png"], []]) {
      folder.write("p.dpaper", showing(...shown));
      await exported(folder, "latex", "p.dpaper", "tex");
    }
    expect(folder.list("tex/figures")).toEqual(["a.png"]);
  });
});

const PAPER = {
  "p.dpaper": "//! ---\n//! bibliography: refs.bib\n//! ---\n//! See [@a]. ![A plot](a.png)\n",
  "refs.bib": "@book{a, title={A}}",
  "a.png": PIXEL,
  "State.toml": 'name = "p"',
};

describe("an output that the export reads is refused", () => {
  test.each(["refs.bib", "a.png", "State.toml"])("%s, by the command and by the editor", async (name) => {
    const folder = folderWith(PAPER);
    expect(folder.run("p.dpaper", name)).toMatchObject({
      status: 1,
      stderr: `dustdoc: cannot write ${name}: the export reads it. Choose another name\n`,
    });
    expect(readFileSync(folder.path(name))).toEqual(Buffer.from(PAPER[name]));

    const server = await serverOn(PAPER);
    server.type("p.dpaper");
    await server.squiggles("p.dpaper", []);
    const params = { uri: server.uriOf("p.dpaper"), format: "html", output: server.uriOf(name) };
    await expect(server.request("dustdoc/export", params)).rejects.toThrow("the export reads it");
    expect(server.folder.read(name)).toBe(PAPER[name].toString());
  });

  test.each(["part.md", "runs.csv", "style.csl", "p.md"])("%s, like any file that a paper reads", async (name) => {
    const files = {
      "p.md": "---\nbibliography: refs.bib\ncsl: style.csl\n---\n[@a]\n\n{{< include part.md >}}\n",
      "part.md": "```{dpl}\n//| data: runs.csv\nemit len(data);\n```\n",
      "runs.csv": "x\n1\n",
      "style.csl": "<style/>",
    };
    const folder = folderInMemory({ ...PAPER, ...files });
    expect(await exported(folder, "html", "p.md", name)).toContain("the export reads it");
    expect(folder.read(name)).toBe(files[name]);
  });

  test("under another name too", () => {
    const folder = folderWith(PAPER);
    symlinkSync("refs.bib", folder.path("out.html"));
    expect(folder.run("--html", "p.dpaper", "out.html").stderr).toContain("the export reads it");
  });

  test("by the API, in a folder", async () => {
    const { exportLatex } = createRequire(import.meta.url)(join(repository, "dist/api.js"));
    const folder = folderWith(PAPER);
    await exportLatex(folder.path("p.dpaper"), folder.path("tex"));
    const edited = `${folder.read("tex/references.bib")}\n@book{b, title={B}}`;
    folder.write("tex/references.bib", edited);
    folder.write("p.dpaper", "//! ---\n//! bibliography: tex/references.bib\n//! ---\n//! See [@b].\n");
    await exportLatex(folder.path("p.dpaper"), folder.path("tex"));
    expect(folder.read("tex/references.bib")).toBe(edited);
  });

  test("a guide that describes the file, but not one that only stands near it", async () => {
    const folder = folderInMemory({
      "a.ds": "K start { }",
      "README.md": "# a.ds\n\n## `start`\n\nStarts it.\n",
      "out.md": "Old.",
    });
    expect(await exported(folder, "markdown", "a.ds", "README.md")).toContain("the export reads it");
    expect(await exported(folder, "json", ".", "out.md")).toContain("the export reads it");
    expect(await exported(folder, "markdown", "a.ds", "out.md")).toBe("");
    expect(folder.read("out.md")).toContain("Starts it.");
  });
});

describe("two exports at once both end well", () => {
  const SOURCES = Object.fromEntries(
    Array.from({ length: 40 }, (_, index) => [`src/f${index}.ds`, "/// Docs.\nK f { }"]),
  );

  test("as two commands", async () => {
    const folder = folderWith(SOURCES);
    const start = () => once(spawn(process.execPath, [command, "--html", "src", "site"], { cwd: folder.root }), "exit");
    expect((await Promise.all([start(), start(), start()])).map(([code]) => code)).toEqual([0, 0, 0]);
    const listed = folder.read("site/.dustdoc-files").match(/(?<=^\w{40} ).+/gm);
    expect(folder.list("site")).toEqual([".dustdoc-files", ...listed].sort());
  });

  test("and the folder is then wholly one of them", async () => {
    const folder = folderInMemory({ ...SOURCES, "other/g.ds": "K g { }" });
    const reported = await Promise.all(["src", "other"].map((source) => exported(folder, "markdown", source, "docs")));
    expect(reported).toEqual(["", ""]);
    expect([1, 40]).toContain(folder.list("docs/reference").length);
  });

  test("a lock from another machine is waited for, until it lapses", async () => {
    const folder = folderInMemory({ "a.ds": "K f { }", ".a.md.dustdoc-lock": "1 elsewhere" });
    const exporting = exported(folder, "markdown", "a.ds", "a.md");
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(folder.list()).not.toContain("a.md");
    const { files } = folder.world;
    const { status } = files;
    files.status = (path) => ({ ...status(path), modified: 0 });
    expect([await exporting, folder.list()]).toEqual(["", ["a.ds", "a.md"]]);
  });
});

test("any run of edits and exports, into any folder, leaves every file of the user's intact", async () => {
  const PICTURES = ["a.png", "figures/a.png", "images/a.png", "images/figures/a.png", "tex/figures/a.png", "up/a.png"];
  const TEXTS = ["index.md", "index.html", "main.tex", "body.tex", "references.bib", "notes.md", "docs/index.md"];
  const FOLDERS = [".", "..", "tex", "docs", "figures", "up"];
  const among = (names) => fc.constantFrom(...names);
  const step = fc.oneof(
    fc.record({ name: among(PICTURES), content: fc.nat(1).map(picture) }),
    fc.record({ name: among(TEXTS), content: fc.nat(1).map((version) => Buffer.from(`@book{a, title={${version}}}`)) }),
    fc.record({ shown: fc.subarray(PICTURES), cites: fc.boolean() }),
    fc.record({ format: among(["latex"]), source: among(["p.dpaper"]), output: among(FOLDERS) }),
    fc.record({ format: among(["html", "markdown"]), source: among(["."]), output: among(FOLDERS) }),
    fc.record({ format: among(["html", "json", "tangle"]), source: among(["p.dpaper"]), onto: fc.nat() }),
    fc.record({ hasOldLedger: fc.constant(true) }),
  );
  const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 16, size: "max" }), async (steps) => {
    const folder = folderInMemory({ "State.toml": 'name = "p"' }, "/home/w");
    const { files } = folder.world;
    files.makeFolder(folder.path("figures"));
    files.link(folder.path("up"), "figures");
    const own = new Map();
    const save = (name, content) => {
      folder.write(name, content);
      own.set(files.realPath(folder.path(name)), Buffer.from(content));
    };
    for (const name of PICTURES.slice(0, 3)) save(name, picture(0));
    save("p.dpaper", showing("figures/a.png", "a.png"));
    let inputs = ["State.toml", "a.png"];

    for (const { name, content, shown, cites, format, source, output, onto, hasOldLedger } of steps) {
      // A page that we wrote in a folder of our own stays ours.
      if (name && !(name === "docs/index.md" && files.exists(folder.path("docs/.dustdoc-files")))) save(name, content);
      if (shown) {
        save(
          "p.dpaper",
          (cites ? "//! ---\n//! bibliography: references.bib\n//! ---\n//! [@a]\n" : "") + showing(...shown),
        );
        inputs = ["State.toml", ...shown, ...(cites ? ["references.bib"] : [])];
      }
      if (hasOldLedger && !files.exists(folder.path(".dustdoc-files")))
        folder.write(
          ".dustdoc-files",
          PICTURES.slice(1, 4)
            .map((name) => oldLedger(name, picture(0)))
            .join(""),
        );
      const present = inputs.filter((name) => files.exists(folder.path(name)));
      const read = present.map((name) => bytesOf(folder, name));
      if (!format) continue;
      await exported(folder, format, source, output ?? present[onto % present.length]);
      expect(present.map((name) => bytesOf(folder, name))).toEqual(read);
      const lost = [...own].filter(([path, bytes]) => !files.exists(path) || !files.read(path).equals(bytes));
      expect(lost.map(([path]) => path)).toEqual([]);
    }
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 60), seed: Number(process.env.SEED ?? 1) });
});
