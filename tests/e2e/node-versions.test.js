import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { installNode } from "../../scripts/install-tool.mjs";
import { writeLibrary } from "../bench/workloads.mjs";
import { command, folderWith, repository } from "../support/disk";
import { examplesWithBinds } from "../support/examples";
import { connect } from "../support/protocol.mjs";

const examples = examplesWithBinds();
const paper = join(examples, "paper/square-root.dpaper");
// Large enough for the second thread, and for the V8 flag of a large job.
const library = writeLibrary(folderWith().root, "ds", 80);
const API_USE = `require(${JSON.stringify(join(repository, "dist/api.js"))}).extract(process.argv[1]).then((model) => console.log(JSON.stringify(model)))`;

/** What a Node gives for each kind of job. None may fail, or write to standard error. */
function resultsOn(node) {
  const folder = folderWith();
  const run = (...args) => {
    const { status, signal, stdout, stderr } = spawnSync(node, args, { cwd: folder.root, maxBuffer: 2 ** 28 });
    expect({ args, status, signal, stderr: String(stderr) }).toEqual({ args, status: 0, signal: null, stderr: "" });
    return stdout.toString("latin1");
  };
  run(command, "--html", examples, "site");
  return {
    version: run(command, "--version"),
    markdown: run(command, paper),
    pdf: run(command, "--pdf", paper).slice(0, 5),
    check: run(command, "check", examples),
    large: run(command, "--json", library).length,
    // The ledger holds a digest of every file in the site.
    site: readFileSync(folder.path("site/.dustdoc-files"), "utf8"),
    api: run("--eval", API_USE, examples),
  };
}

let expected;
beforeAll(() => {
  expected = resultsOn(process.execPath);
});

describe.each(["20.11.1", "22", "24"])("the same build on Node %s", (version) => {
  const node = () => join(installNode(version), "node");

  test("gives the same results", () => {
    expect(spawnSync(node(), ["--version"], { encoding: "utf8" }).stdout).toContain(`v${version}`);
    expect(resultsOn(node())).toEqual(expected);
  });

  test("serves an editor", async () => {
    const folder = folderWith({ "a.ds": "/// Documented.\nK f { }" });
    const client = await connect(command, [folder.root], { node: node() });
    const textDocument = { uri: pathToFileURL(folder.path("a.ds")).href };
    const hover = await client.request("textDocument/hover", { textDocument, position: { line: 1, character: 2 } });
    expect(hover.contents.value).toContain("Documented.");
    expect(await client.stop()).toBe(0);
  });
});
