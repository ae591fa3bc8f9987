// Builds everything that ships into dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { checkEngineFlags } from "./engine-flags.mjs";
import { texCompletions } from "./katex-tables.mjs";
import { noticesFor } from "./notices.mjs";
import { buildPdfAssets } from "./pdf-assets.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const require = createRequire(import.meta.url);
const inputs = new Set();

async function bundle(options) {
  const defaults = {
    bundle: true,
    minify: true,
    lineLimit: 200,
    metafile: true,
    legalComments: "none",
    logLevel: "warning",
    outdir: "dist",
  };
  const result = await build({ ...defaults, ...options });
  for (const input of Object.keys(result.metafile.inputs)) inputs.add(input);
  return result;
}

const forNode = {
  platform: "node",
  target: "node20",
  format: "cjs",
  mainFields: ["module", "main"],
  // web-tree-sitter imports Node's modules at run time and asks where it is, neither of which a bundle can do.
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "__dirname" },
};

/** What server/src/text/libraries.ts requires stays out of the main bundles, and goes into dist/vendor. */
const vendorEntries = {};
const splitVendors = {
  name: "split-vendors",
  setup(builder) {
    builder.onResolve({ filter: /./ }, ({ path, kind, importer, resolveDir }) => {
      if (kind !== "require-call" || basename(importer) !== "libraries.ts") return undefined;
      const name = path.startsWith(".") ? basename(path, ".ts") : path.replace(/^@/, "").split(/[/.]/)[0];
      vendorEntries[name] = path.startsWith(".") ? join(resolveDir, path) : require.resolve(path);
      return { path: `./vendor/${name}.js`, external: true };
    });
  },
};

/** web-tree-sitter declares a `require` of its own, which would hide the one that loads `module` for it. */
const moduleForTreeSitter = {
  name: "module-for-tree-sitter",
  setup(builder) {
    builder.onResolve({ filter: /^module$/ }, ({ path }) => ({ path, namespace: "shim" }));
    builder.onLoad({ filter: /./, namespace: "shim" }, () => ({
      contents: "export const createRequire = () => require;",
    }));
  },
};

async function buildCode() {
  const entryPoints = {
    cli: "server/src/cli/main.ts",
    server: "server/src/lsp/main.ts",
    api: "server/src/api.ts",
    "parser-worker": "server/src/io/node/parser-worker.ts",
    "evaluation-worker": "server/src/io/node/evaluation-worker.ts",
    "pdf-worker": "server/src/export/pdf/worker.ts",
  };
  await bundle({ ...forNode, entryPoints, plugins: [splitVendors, moduleForTreeSitter] });
  // MathJax would bring its default font beside the one that we use.
  const alias = { "#default-font": "@mathjax/mathjax-tex-font/mjs" };
  await bundle({ ...forNode, entryPoints: vendorEntries, outdir: "dist/vendor", alias });
  await bundle({
    ...forNode,
    entryPoints: { dustdoc: "server/src/cli/launcher.ts" },
    banner: { js: "#!/usr/bin/env node" },
  });
  await bundle({ ...forNode, entryPoints: ["client/src/extension.ts"], external: ["vscode"] });
  const scripts = {
    preview: "client/src/webview/main.ts",
    site: "server/src/export/site/browser/main.ts",
    "not-found": "server/src/export/site/browser/find-site-root.ts",
  };
  await bundle({ entryPoints: scripts, outdir: "dist/assets", target: "es2022" });
  chmodSync("dist/dustdoc.js", 0o755);
}

async function buildAssets() {
  for (const folder of ["server/src/export/assets", "client/assets"])
    cpSync(folder, "dist/assets", { recursive: true });
  cpSync("grammar/tree-sitter-dpl.wasm", "dist/assets/tree-sitter-dpl.wasm");
  cpSync("server/citation-engine/citation-engine.wasm", "dist/assets/citation-engine.wasm");
  cpSync(require.resolve("web-tree-sitter/web-tree-sitter.wasm"), "dist/assets/web-tree-sitter.wasm");
  cpSync("node_modules/katex/dist/fonts", "dist/assets/fonts", {
    recursive: true,
    filter: (path) => !/\.(?:ttf|woff)$/.test(path),
  });
  writeFileSync("dist/assets/tex-commands.json", JSON.stringify(texCompletions()));
  const mathStyles = readFileSync("node_modules/katex/dist/katex.min.css", "utf8");
  writeFileSync("dist/assets/katex.css", mathStyles.replace(/,url\([^)]*\.(?:woff|ttf)\) format\("\w+"\)/g, ""));

  const { outputFiles } = await bundle({
    entryPoints: ["server/src/resolve/builtins.ts"],
    format: "esm",
    write: false,
  });
  const { builtinsManual } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
  );
  writeFileSync("dist/assets/builtins.md", builtinsManual());
}

/** The API's declarations, and only those files that they import. */
function buildTypes() {
  execFileSync(
    process.execPath,
    [
      "node_modules/typescript/bin/tsc",
      "--noEmit",
      "false",
      "--noCheck",
      "--declaration",
      "--emitDeclarationOnly",
      "--rootDir",
      ".",
      "--outDir",
      "dist/all-types",
    ],
    { stdio: "inherit" },
  );
  mkdirSync("dist/types/export/model", { recursive: true });
  for (const name of ["api", "export/model/types", "export/report-types"])
    cpSync(`dist/all-types/server/src/${name}.d.ts`, `dist/types/${name}.d.ts`);
  rmSync("dist/all-types", { recursive: true });
}

checkEngineFlags();
rmSync("dist", { recursive: true, force: true });
await buildCode();
await buildAssets();
for (const input of await buildPdfAssets()) inputs.add(input);
buildTypes();
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor(inputs));
