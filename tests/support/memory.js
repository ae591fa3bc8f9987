// A workspace in memory, and the checks that tests run on one.

import { posix } from "node:path";
import { expect } from "vitest";
import { startEvaluator } from "../../server/src/evaluate/evaluator";
import { runJob } from "../../server/src/evaluate/run/run";
import { htmlDocument, markdownDocument } from "../../server/src/export/document";
import { buildModel } from "../../server/src/export/model/model";
import { Inputs } from "../../server/src/io/input/inputs";
import { nodeAssets } from "../../server/src/io/installed";
import { lint } from "../../server/src/lint/lint";
import { parseFile, SOURCE_EXTENSION } from "../../server/src/model/file";
import { MARKDOWN_EXTENSION } from "../../server/src/model/markdown-file";
import { joinParts } from "../../server/src/resolve/parts";
import { Workspace } from "../../server/src/resolve/workspace";
import { applyEdits } from "../../server/src/text/span";
import { folderInMemory } from "./memory-world";
import { dedent } from "./text";

/** Takes one source, or files by name with the one under test first. Each top folder is a package of that name. */
export function project(sources, run = runJob) {
  const texts = new Map(
    Object.entries(typeof sources === "string" ? { "main.ds": sources } : sources).map(([name, text]) => [
      `/w/${name}`,
      dedent(text),
    ]),
  );
  const packages = new Map();
  const workspace = new Workspace({
    packageOf(path) {
      const name = /^\/w\/([^/]+)\//.exec(path)?.[1] ?? "";
      if (!packages.has(name)) packages.set(name, { root: `/w/${name}`, name });
      return packages.get(name);
    },
    exists: (path) => texts.has(path),
    list: (folder) =>
      [...texts.keys()].filter((path) => posix.dirname(path) === folder).map((path) => posix.basename(path)),
    contains: (path) => path.startsWith("/w/"),
    readText: (path) => texts.get(path),
    readAsset: nodeAssets.bytes,
  });
  startEvaluator(workspace, { run });
  const read = [...texts].filter(([path]) => SOURCE_EXTENSION.test(path) || MARKDOWN_EXTENSION.test(path));
  for (const [path, text] of read) workspace.set(parseFile(path, text));
  joinParts(workspace);
  const all = read.map(([path]) => workspace.get(path));
  const [files, guides] = [all.filter(({ kind }) => kind !== "guide"), all.filter(({ kind }) => kind === "guide")];
  const file = workspace.get([...texts.keys()][0]) ?? files[0];
  const { world } = folderInMemory();
  return {
    world,
    inputs: new Inputs(world.files),
    workspace,
    files,
    guides,
    file,
    root: "/w",
    isFolder: false,
    failures: [],
    notices: [],
  };
}

export const itemsOf = (sources) => buildModel(project(sources)).items;

export const declarationsOf = (sources) => itemsOf(sources).map(({ kind, path }) => `${kind} ${path}`);

export function markdownOf(sources) {
  const opened = project(sources);
  return markdownDocument(opened, opened.file);
}

export function pageOf(sources) {
  const opened = project(sources);
  return htmlDocument(opened, opened.file).toString();
}

export const htmlOf = (sources) => /<main[^>]*>\n([\s\S]*)\n<\/main>/.exec(pageOf(sources))[1];

export function diagnosticsOf(sources) {
  const { workspace, file } = project(sources);
  return lint(workspace, file).map((diagnostic) => ({
    ...diagnostic,
    ...file.lines.positionAt(diagnostic.start),
    text: file.text.slice(diagnostic.start, diagnostic.end),
  }));
}

const EXPECTATION = /^\s*\/\/ *(\^+) ([\w-]+)(?:: (.*))?$/;

/** A line `// ^^^ code: words` expects that diagnostic on the text above its carets. There must be no others. */
export function checkDiagnostics(marked, others = {}, name = "main.ds") {
  const lines = [];
  const expected = [];
  for (const line of dedent(marked).split("\n")) {
    const [, carets, code, words = ""] = EXPECTATION.exec(line) ?? [];
    if (carets)
      expected.push({
        line: lines.length - 1,
        character: line.indexOf("^"),
        length: carets.length,
        code,
        message: expect.stringContaining(words),
      });
    else lines.push(line);
  }
  const actual = diagnosticsOf({ [name]: lines.join("\n"), ...others });
  expect(
    actual.map(({ line, character, text, code, message }) => ({ line, character, length: text.length, code, message })),
  ).toEqual(expected);
}

/** The source after the first diagnostic's fix of that index. */
export function fixed(sources, index = 0) {
  const { workspace, file } = project(sources);
  return applyEdits(file.text, lint(workspace, file)[0].fixes[index].edits);
}
