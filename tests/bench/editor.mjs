// The language server, through the protocol.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import katex from "katex";
import MarkdownIt from "markdown-it";
import { connect } from "../support/protocol.mjs";
import { command, compare, median, scratch, timed } from "./measure.mjs";
import { besideRelease, releaseCommand } from "./release.mjs";
import { asPaper, library, prose, writeLibrary } from "./workloads.mjs";

const capabilities = {
  window: { workDoneProgress: true },
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
};

async function start(program, folder = join(scratch, "empty")) {
  mkdirSync(folder, { recursive: true });
  const client = await connect(program, [folder], { capabilities });
  const open = (name, text) => {
    const uri = pathToFileURL(join(folder, name)).href;
    let version = 1;
    client.notify("textDocument/didOpen", { textDocument: { uri, languageId: "dpl", version, text } });
    return {
      uri,
      checked: () => client.until(() => client.lastPublished(uri)?.version === version),
      close: () => client.notify("textDocument/didClose", { textDocument: { uri } }),
      type(line, character, text, replaced = 0) {
        const range = { start: { line, character }, end: { line, character: character + replaced } };
        client.notify("textDocument/didChange", {
          textDocument: { uri, version: ++version },
          contentChanges: [{ range, text }],
        });
      },
    };
  };
  return { client, open };
}

async function medianOf(rounds, work) {
  const times = [];
  for (let round = 0; round < rounds; round++) times.push(await timed(() => work(round)));
  return median(times);
}

/** What `measure` gives for this build, and then for the release. */
const forBoth = async (measure) => [await measure(command), releaseCommand && (await measure(releaseCommand))];

export async function keystroke() {
  const [ours, released] = await forBoth(keystrokeTimes);
  for (const [place, typing] of Object.entries(ours.typing)) {
    compare(`Keystroke ${place}, 10,000 lines`, typing, "opening the file", ours.opening, "ms", 0.1);
    besideRelease(typing, released?.typing[place], "ms");
  }
}

async function keystrokeTimes(program) {
  const { client, open } = await start(program);
  const texts = Array.from({ length: 12 }, (_, index) => library("ds", index, 1000));
  let buffer;
  const opening = await medianOf(texts.length, (round) => {
    buffer?.close();
    buffer = open(`large${round}.ds`, texts[round]);
    return buffer.checked();
  });
  const typed = { "in docs": [5001, 14, "more words "], "in code": [5006, 8, "let extra = g(value, 2); "] };
  const typing = {};
  for (const [place, [line, character, text]] of Object.entries(typed)) {
    typing[place] = await medianOf(100, (round) => {
      buffer.type(line, character + round, text[round % text.length]);
      return buffer.checked();
    });
  }
  await client.stop();
  return { opening, typing };
}

export async function preview() {
  const markdown = prose(250, true);
  const md = new MarkdownIt();
  md.inline.ruler.after("escape", "math", (state) => {
    const [whole, dollars, tex] =
      (state.src[state.pos] === "$" && /^(\$\$?)([^$]+)\1/.exec(state.src.slice(state.pos))) || [];
    if (!whole) return false;
    state.push("html_inline", "", 0).content = katex.renderToString(tex, { displayMode: dollars === "$$" });
    state.pos += whole.length;
    return true;
  });
  const render = await medianOf(11, () => md.render(markdown));
  const [{ typing, patch }, released] = await forBoth((program) => previewTime(program, markdown));
  compare("Keystroke to preview patch, 5,000 lines", typing, "markdown-it and KaTeX", render, "ms", 0.06);
  besideRelease(typing, released?.typing, "ms");
  const inParts = await previewTime(command, markdown, 10);
  compare("  the same paper in ten parts", inParts.typing, "one file", typing, "ms", 1.1);
  besideRelease(inParts.typing, released?.typing, "ms");
  console.log(`  the last patch sent ${Object.keys(patch.html).length} of ${patch.keys.length} blocks`);
}

/** Types in the middle of the paper, which with several `parts` is the start of one of them. */
async function previewTime(program, markdown, parts = 1) {
  const folder = join(scratch, `parts-${parts}`);
  const sections = markdown.split(/^(?=## )/m);
  const size = sections.length / parts;
  const texts = Array.from({ length: parts }, (_, index) => sections.slice(index * size, (index + 1) * size).join(""));
  mkdirSync(folder, { recursive: true });
  if (parts > 1) {
    for (const [index, text] of texts.entries()) writeFileSync(join(folder, `${index}.md`), text);
    writeFileSync(
      join(folder, "paper.dpaper"),
      asPaper(texts.map((_, index) => `{{< include ${index}.md >}}\n`).join("")),
    );
  }
  const { client, open } = await start(program, folder);
  await client.request("workspace/symbol", { query: "" });
  const buffer = parts > 1 ? open(`${parts / 2}.md`, texts[parts / 2]) : open("paper.dpaper", asPaper(markdown));
  const [line, character] = parts > 1 ? [2, 2] : [2505, 6];
  let patch = {};
  const refresh = async () => {
    patch = await client.request("dustdoc/preview", { uri: buffer.uri, view: "bench", revision: patch.revision });
  };
  await refresh();
  const typing = await medianOf(100, (round) => {
    buffer.type(line, character + round, "more words "[round % 11]);
    return refresh();
  });
  await client.stop();
  return { typing, patch };
}

export async function citationStyle() {
  const works = Array.from({ length: 200 }, (_, index) => index);
  const entry = (index) =>
    `@article{k${index}, author={Name${(index * 37) % 150}, Al and Other, Bo}, title={On Thing ${index}}, journal={J}, volume=${index + 1}, pages={1--9}, year=${1990 + (index % 30)}}`;
  const folder = join(scratch, "styled");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "refs.bib"), works.map(entry).join("\n"));
  const body = works.map((index) => `Some words of prose, as [@k${index}] has it.\n`).join("\n");
  const timesWith = async (setting) => {
    const { client, open } = await start(command, folder);
    const buffer = open(
      "paper.dpaper",
      asPaper(body).replace("title:", `bibliography: refs.bib\n//! ${setting}\n//! $&`),
    );
    let revision;
    const refresh = async () => {
      ({ revision } = await client.request("dustdoc/preview", { uri: buffer.uri, view: "bench", revision }));
    };
    const first = await timed(refresh);
    const typeAt = (character, textOf) => (round) => {
      buffer.type(205, character + round, textOf(round));
      return refresh();
    };
    buffer.type(205, "//! Some words of prose, as [@k100".length, ", 1");
    await refresh();
    const inPage = await medianOf(
      7,
      typeAt("//! Some words of prose, as [@k100, 1".length, () => "1"),
    );
    const inProse = await medianOf(
      100,
      typeAt(9, (round) => "more words "[round % 11]),
    );
    await client.stop();
    return { first, inPage, inProse };
  };
  const [plain, styled] = [await timesWith("toc: false"), await timesWith("csl: apa")];
  compare("Keystroke in prose, APA and 200 references", styled.inProse, "no style", plain.inProse, "ms", 1.1);
  console.log(`  in a citation's page it takes ${styled.inPage.toFixed(0)} ms`);
  console.log(
    `  the first preview takes ${styled.first.toFixed(0)} ms, and ${plain.first.toFixed(0)} ms with no style`,
  );
}

export async function firstHover() {
  const folder = writeLibrary(join(scratch, "workspace"), "ds", 2000);
  const { client, open } = await start(command, folder);
  const buffer = open("new.ds", "/// See [`step_999_0`].\nK main { }");
  let hover;
  const hovering = timed(async () => {
    hover = await client.request("textDocument/hover", {
      textDocument: { uri: buffer.uri },
      position: { line: 0, character: 12 },
    });
  });
  const indexing = await timed(buffer.checked);
  compare("First hover, on a link into 2,000 files", await hovering, "indexing them", indexing, "ms", 1);
  const reports = client.notifications.filter(({ params }) => params.value?.kind === "report").length;
  const squiggles = client.notifications.flatMap(({ params }) => params.diagnostics ?? []).length;
  console.log(
    `  ${hover ? "answered" : "NOT ANSWERED"}, with ${reports} progress reports and ${squiggles} false squiggles`,
  );
  await client.stop();
}

export async function memory() {
  if (process.platform !== "linux")
    return console.log("(memory over many edits is read from /proc, so it is left out)");
  const { client, open } = await start(command);
  const buffer = open("edited.ds", library("ds", 0, 200));
  const resident = () =>
    Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${client.child.pid}/status`, "utf8"))[1]) / 1024;
  const peaks = [0, 0, 0, 0];
  let revision;
  for (let edit = 0; edit < 10_000; edit++) {
    // Alternately the first word of an item's docs and the name of its first variable, each time a new one.
    const [line, character] = edit % 2 === 0 ? [1, 8] : [6, 12];
    buffer.type(((edit * 7) % 200) * 10 + line, character, `w${String(edit).padStart(5, "0")}`, 6);
    await buffer.checked();
    if (edit % 10 === 0)
      ({ revision } = await client.request("dustdoc/preview", { uri: buffer.uri, view: "bench", revision }));
    client.notifications.length = 0;
    peaks[Math.floor(edit / 2500)] = Math.max(peaks[Math.floor(edit / 2500)], resident());
  }
  compare("Memory in edits 7,501 to 10,000", peaks[3], "edits 2,501 to 5,000", peaks[1], "MB", 1.1);
  await client.stop();
}

const DEPENDENCIES = Array.from({ length: 20 }, (_, index) => `kit${index}`);

function writePackage(name, dependencies) {
  const folder = writeLibrary(join(scratch, "packages", name), "ds", 20);
  const entries = dependencies.map((other) => `${other} = { path = "../${other}" }\n`);
  writeFileSync(join(folder, "State.toml"), `[package]\nname = "${name}"\n\n[dependencies]\n${entries.join("")}`);
  return folder;
}

/** The release did not read dependencies. */
export async function dependencies() {
  for (const name of DEPENDENCIES) writePackage(name, []);
  const [alone, folder] = [writePackage("alone", []), writePackage("app", DEPENDENCIES)];
  const subjects = [[command, folder], [command, alone], ...(releaseCommand ? [[releaseCommand, folder]] : [])];
  const runs = subjects.map(() => []);
  for (let round = 0; round < 7; round++)
    for (const [index, subject] of subjects.entries()) runs[index].push(await timesOf(...subject));
  for (const [key, work] of Object.entries({ hover: "First hover", keystroke: "Keystroke" })) {
    const [ours, without, released] = runs.map((times) => median(times.map((time) => time[key])));
    compare(`${work}, with 20 dependencies`, ours, "with none", without, "ms", 1.1);
    besideRelease(ours, released, "ms");
  }
}

/** From the server's start to a hover on a name in another file; then a keystroke, once all has been read. */
async function timesOf(program, folder) {
  let server;
  const hover = await timed(async () => {
    server = await start(program, folder);
    const { uri } = server.open("new.ds", "K main { step_9_0(1, 2); }");
    const position = { line: 0, character: 12 };
    if (!(await server.client.request("textDocument/hover", { textDocument: { uri }, position })))
      throw new Error("The first hover was not answered.");
  });
  await server.client.request("workspace/symbol", { query: "main" });
  const buffer = server.open("large.ds", library("ds", 99, 1000));
  await buffer.checked();
  const keystrokes = [];
  for (let round = 0; round < 60; round++)
    keystrokes.push(
      await timed(() => {
        buffer.type(5001, 14 + round, "more words "[round % 11]);
        return buffer.checked();
      }),
    );
  await server.client.stop();
  return { hover, keystroke: median(keystrokes) };
}
