// Which folder of server/src may import which, and who may use which package. docs/architecture.md draws this.
import { posix } from "node:path";

/** Each folder may import those that it names, and whatever they may import. */
const BUILDS_ON = {
  text: [],
  vendor: ["text"],
  syntax: ["text"],
  writing: ["text"],
  markdown: ["vendor"],
  model: ["syntax", "markdown"],
  format: ["model", "writing"],
  resolve: ["model"],
  evaluate: ["resolve", "writing"],
  paper: ["resolve"],
  lint: ["paper", "evaluate"],
  compose: ["paper", "evaluate"],
  weave: ["compose"],
  io: ["evaluate"],
  export: ["lint", "weave", "io"],
  cli: ["export"],
  api: ["export"],
  lsp: ["export", "format"],
  client: ["writing"],
};

const PACKAGE_USERS = [
  { packages: /^web-tree-sitter/, folders: ["syntax"] },
  { packages: /^vscode/, folders: ["lsp", "client"] },
  { packages: /^markdown-it/, folders: ["markdown", "vendor"] },
  { packages: /^(?:node:)?(?:fs|os|child_process|worker_threads)(?:\/|$)/, folders: ["io", "cli"] },
  { packages: /^node:(?!path$)/, folders: ["io", "export", "cli", "api", "lsp", "client"] },
];

const SHARED_WITH_CLIENT = "server/src/lsp/protocol";

const folderOf = (path) => (path.startsWith("client/") ? "client" : path.split("/")[2]?.replace(/\.ts$/, ""));
const reaches = (from, to) => from === to || (BUILDS_ON[from] ?? []).some((below) => reaches(below, to));

/** Why `file` may not import `specifier`, if it may not. */
export function objectionTo(file, specifier) {
  const from = folderOf(file);
  if (!(from in BUILDS_ON)) return `${from} has no place in scripts/layers.mjs`;
  if (!specifier.startsWith(".")) {
    const rule = PACKAGE_USERS.find(({ packages }) => packages.test(specifier));
    return rule && !rule.folders.includes(from) ? `only ${rule.folders.join(", ")} may use ${specifier}` : undefined;
  }
  const target = posix.join(posix.dirname(file), specifier);
  if (!/^(?:server|client)\//.test(target) || (from === "client" && target === SHARED_WITH_CLIENT)) return undefined;
  return reaches(from, folderOf(target)) ? undefined : `${from} may not import ${folderOf(target)}`;
}
