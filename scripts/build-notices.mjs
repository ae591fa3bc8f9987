// Gathers the licences of what is compiled into our WASM files, from the crates' own packages. It needs cargo.
// With names, such as `typst.wasm`, it does only those.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inflateSync } from "node:zlib";
import { COMPILED, noticeHeading, noticePath } from "./compiled-in.mjs";
import { isAllowed, LICENCE_FILE } from "./notices.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const CRATES_IO = 'source = "registry+https://github.com/rust-lang/crates.io-index"';

/** Its licence asks only that its source, which is unchanged, can be had by the name and version that we list. */
const CHECKED = { "option-ext": "MPL-2.0" };

/** Data whose terms are not in its crate's licence files. */
const DATA_TERMS = {
  hypher: (folder) => [/^## License\n(.*)/ms.exec(read(folder, "README.md"))[1]],
  "two-face": (folder) =>
    syntaxLicences(inflateSync(readFileSync(join(folder, "generated/acknowledgements_full.bin")))),
};

const read = (...path) => readFileSync(join(...path), "utf8").replaceAll("\r", "");
const cargo = (...args) => execFileSync("cargo", args, { encoding: "utf8", maxBuffer: 2 ** 28 });

/** The licences of two-face's syntax definitions. The file is bincode: a count, then each one's kind, text and path. */
function syntaxLicences(bytes) {
  let at = 0;
  const take = (length) => {
    at += length;
    return bytes.subarray(at - length, at);
  };
  const number = () => Number(take(8).readBigUInt64LE());
  return Array.from({ length: number() }, () => {
    take(4);
    const [text, path] = [take(number()), take(number())];
    return `${path}\n\n${text}`.replaceAll("\r", "");
  });
}

/** Rust leaves the path of a source file in the binary wherever that file can panic. */
function cratesNamedIn(bytes, fromGit = {}) {
  const text = bytes.toString("latin1");
  const released = text.matchAll(/(?:registry\/src\/[^/]+|rust\/deps)\/([\w-]+?)-(\d+\.\d+\.\d+)[^/]*\//g);
  const checkedOut = text.matchAll(/git\/checkouts\/([\w-]+)-[\da-f]{16}\/[\da-f]+\/crates\/([\w-]+)\//g);
  const crates = [
    ...[...released].map(([, crate, version]) => ({ crate, version: `=${version}` })),
    ...[...checkedOut].map(([, repository, crate]) => {
      if (!fromGit[repository]) throw new Error(`Give ${repository} a release in scripts/compiled-in.mjs.`);
      return { crate, version: fromGit[repository] };
    }),
  ];
  return [...new Map(crates.map((one) => [`${one.crate} ${one.version}`, one])).values()];
}

/** The packages that a manifest links into a WASM file. Cargo downloads them. */
function linkedPackages(manifest) {
  const shared = ["--manifest-path", manifest, "--quiet"];
  const target = "wasm32-unknown-unknown";
  const tree = cargo("tree", ...shared, "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none");
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  return JSON.parse(cargo("metadata", ...shared, "--format-version", "1", "--filter-platform", target))
    .packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map((one) => ({ ...one, folder: dirname(one.manifest_path) }));
}

function packagesOf(crates) {
  const folder = mkdtempSync(join(tmpdir(), "dustdoc-notices-"));
  try {
    const dependencies = crates.map(
      ({ crate, version }, index) =>
        `d${index} = { package = "${crate}", version = "${version}", default-features = false }`,
    );
    const head = ["[package]", 'name = "notices"', 'edition = "2021"', "[lib]", 'path = "lib.rs"', "[dependencies]"];
    writeFileSync(join(folder, "Cargo.toml"), [...head, ...dependencies].join("\n"));
    writeFileSync(join(folder, "lib.rs"), "");
    // Cargo takes a release that has since been withdrawn only from a lock file.
    const locked = crates
      .filter(({ version }) => version.startsWith("="))
      .map(({ crate, version }) => `[[package]]\nname = "${crate}"\nversion = "${version.slice(1)}"\n${CRATES_IO}\n`);
    writeFileSync(join(folder, "Cargo.lock"), ["version = 3", ...locked].join("\n"));
    return linkedPackages(join(folder, "Cargo.toml"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function termsOf({ name, version, license, authors, folder }) {
  if (!isAllowed(license ?? "") && CHECKED[name] !== license)
    throw new Error(`The licence of ${name} (${license}) is not on the list in scripts/notices.mjs.`);
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file) && statSync(join(folder, file)).isFile());
  const texts = [...files.sort().map((file) => read(folder, file)), ...(DATA_TERMS[name]?.(folder) ?? [])];
  const by = authors.map((author) => author.replace(/\s*<.*/, "")).join(", ");
  const remark = files.length === 0 ? `${by && `, by ${by}`}. Its package has no licence file` : "";
  return { name: `${name} ${version}`, line: `${name} ${version} (${license})${remark}`, texts };
}

function partsOf({ manifest, vendored, fromGit }, bytes) {
  if (manifest) return linkedPackages(manifest).map(termsOf);
  if (!vendored) return packagesOf(cratesNamedIn(bytes, fromGit)).map(termsOf);
  const packages = packagesOf(vendored);
  return vendored.map(({ name, crate, files }) => {
    const { folder } = packages.find((one) => one.name === crate);
    return { name, line: name, texts: files.map((file) => read(folder, file)) };
  });
}

/** A text that many crates share stands once. */
function noticeOf(name, compiled) {
  const bytes = readFileSync(compiled.path);
  const parts = partsOf(compiled, bytes);
  const texts = new Map();
  for (const part of parts)
    for (const text of part.texts) {
      const key = text.replace(/\s+/g, " ").trim();
      if (!texts.has(key)) texts.set(key, { text: text.replace(/^\s*\n|\s+$/g, ""), names: new Set() });
      texts.get(key).names.add(part.name);
    }
  const terms = [...texts.values()].map(({ text, names }) => `~~~~ From ${[...names].join(", ")}\n\n${text}`);
  const list = parts.map(({ line }) => line).join("\n");
  return `${[noticeHeading(name, bytes), compiled.about, list, ...terms].join("\n\n")}\n`;
}

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(COMPILED))
  writeFileSync(noticePath(name), noticeOf(name, COMPILED[name]));
