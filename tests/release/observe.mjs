// What one build of dustdoc offers to programs, as plain data. A release is recorded with it, and today's build is compared.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { connect } from "../support/protocol.mjs";

export const RELEASES = fileURLToPath(new URL("../fixtures/releases", import.meta.url));
const SOURCE = "core/src/counter.ds";
const PAPER = "papers/note.dpaper";
/** The projects of releases from 3c25dd6 on have these too. */
export const COMPUTED_PAPER = "papers/squares.dpaper";
const GUIDE = "core/docs/gauge.md";

const COMMAND_LINES = [
  ...["--help", "-h", "--version", SOURCE, `--html ${SOURCE}`, `--json ${SOURCE}`, `tangle ${PAPER}`],
  ...["check", "check core", "check --format text core", "coverage --fail-under 50", "coverage --fail-under 100"],
  ...["test core", "mistakes.dust", "gone.ds", "check gone.ds", `${PAPER} ${SOURCE}`],
  ...["", "core", "--nonsense", `--html --json ${SOURCE}`, `--watch ${SOURCE}`, "check --format xml", "lsp core"],
];

const TYPESETTING_LINES = [
  ...[`--pdf ${COMPUTED_PAPER} out.pdf`, `--latex ${COMPUTED_PAPER} out-latex`, `--pdf ${SOURCE} out.pdf`],
  ...[GUIDE, `--html ${GUIDE}`, `--pdf ${GUIDE} out.pdf`, `check ${GUIDE}`, `--latex ${COMPUTED_PAPER}`, "test papers"],
];

/** `checkout` is a built clone, and `scratch` an empty folder. Each function of the result observes one surface. */
export function observer(checkout, release, scratch) {
  const command = join(checkout, "dist/dustdoc.js");
  const project = join(scratch, "project");
  cpSync(join(RELEASES, release, "project"), project, { recursive: true });
  const run = (...args) =>
    spawnSync(process.execPath, [command, ...args], {
      cwd: project,
      encoding: "utf8",
      env: { ...process.env, PATH: "" },
    });
  const json = (...args) => JSON.parse(run(...args).stdout);
  const exitCodes = (lines) =>
    Object.fromEntries(lines.map((line) => [line, run(...line.split(" ").filter(Boolean)).status]));

  const surfaces = {
    model: () => json("--json", "."),
    // A message is for people, and may be reworded.
    check: () => json("check", "--format", "json").map((report) => ({ ...report, message: typeof report.message })),
    coverage: () => json("coverage", "--format", "json"),
    "exit-codes": () => exitCodes(COMMAND_LINES),
    pages() {
      const site = join(scratch, "site");
      run("--html", ".", site);
      const pages = readdirSync(site, { recursive: true }).filter((name) => name.endsWith(".html"));
      return Object.fromEntries([
        ...pages.sort().map((name) => [name.replaceAll(sep, "/"), idsIn(readFileSync(join(site, name), "utf8"))]),
        ...[SOURCE, PAPER].map((name) => [`--html ${name}`, idsIn(run("--html", name).stdout)]),
      ]);
    },
    api: () => apiOf(checkout, project),
    manifest: () => manifestOf(checkout),
    protocol: () => protocolOf(command, project, scratch),
  };
  if (existsSync(join(project, COMPUTED_PAPER)))
    surfaces.documents = () => ({
      exitCodes: exitCodes(TYPESETTING_LINES),
      ids: Object.fromEntries([COMPUTED_PAPER, GUIDE].map((name) => [name, idsIn(run("--html", name).stdout)])),
      computed: run(COMPUTED_PAPER).stdout.match(/(?:add up|come to) \d+/g),
      latexFiles: readdirSync(join(project, "out-latex"), { recursive: true }).sort(),
    });
  return { run, project, surfaces };
}

const idsIn = (html) => [...html.matchAll(/<[a-z][^<>]*\sid="([^"]*)"/g)].map((match) => match[1]);

async function apiOf(checkout, project) {
  const api = createRequire(import.meta.url)(join(checkout, "dist/api.js"));
  const model = await api.extract(project);
  const source = join(project, SOURCE);
  return {
    exports: Object.fromEntries(Object.entries(api).map(([name, value]) => [name, typeof value])),
    types: readFileSync(join(checkout, "dist/types/api.d.ts"), "utf8").match(/\b(?:Model\w*|Report)\b/g),
    extract: model.items.map(({ path }) => path),
    roundTrip: api.readModel(api.encodeModel(model)).items.map(({ path }) => path),
    check: (await api.check([project])).map(({ code }) => code),
    weave: (await api.weave(source)).match(/^#+ .*/gm),
    weaveHtml: idsIn(await api.weave(source, { format: "html" })),
  };
}

function manifestOf(checkout) {
  const { name, publisher, bin, exports, contributes } = JSON.parse(
    readFileSync(join(checkout, "package.json"), "utf8"),
  );
  const settings = [contributes.configuration].flat().flatMap(({ properties }) => Object.entries(properties));
  return {
    extension: `${publisher}.${name}`,
    bin,
    exports: Object.keys(exports),
    languages: contributes.languages.map(({ id, extensions }) => ({ id, extensions })),
    commands: contributes.commands.map(({ command }) => command),
    keybindings: contributes.keybindings.map(({ command, key }) => ({ command, key })),
    settings: Object.fromEntries(settings.map(([key, { type, default: value }]) => [key, { type, default: value }])),
    problemMatchers: contributes.problemMatchers.map((matcher) => matcher.name),
    diagnosticCodes: readFileSync(join(checkout, "docs/diagnostics.md"), "utf8").match(/(?<=^## )[a-z-]+$/gm),
  };
}

async function protocolOf(command, project, scratch) {
  const textDocument = {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    rename: { prepareSupport: true },
  };
  const client = await connect(command, [project], {
    capabilities: { textDocument },
    initializationOptions: { isVsCode: true, isDark: true },
  });
  try {
    const uri = pathToFileURL(join(project, PAPER)).href;
    await client.until(() => client.notifications.some(({ method }) => method === "dustdoc/previewsStale"));
    await client.notify("dustdoc/theme", { isDark: false });
    const preview = (revision) => client.request("dustdoc/preview", { uri, view: "one", revision });
    const first = await preview();
    const second = await preview(first.revision);
    await client.notify("dustdoc/closePreview", { view: "one" });
    const exports = {};
    for (const format of ["markdown", "html", "json", "binary", "tangle"]) {
      const output = join(scratch, `exported-${format}`);
      const result = await client.request("dustdoc/export", { uri, format, output: pathToFileURL(output).href });
      exports[format] = { failures: result.failures.length, isWritten: readFileSync(output).length > 0 };
    }
    return {
      capabilities: client.capabilities,
      preview: {
        fields: Object.fromEntries(Object.entries(first).map(([name, value]) => [name, typeof value])),
        kind: first.kind,
        isFresh: { first: first.isFresh, second: second.isFresh, closed: (await preview(second.revision)).isFresh },
        blocksSentAgain: Object.keys(second.html).length,
        images: Object.values(first.images).map((url) => url.split(";")[0]),
      },
      exports,
    };
  } finally {
    await client.stop();
  }
}
