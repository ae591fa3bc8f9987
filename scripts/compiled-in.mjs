// What is compiled into the WASM files that we ship, and the committed notices that are tied to each by its digest.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/**
 * By the name under which each ships. Its Rust crates are those of its `manifest`, if we build it, and else those that
 * it names, with all that they depend on. `fromGit` gives the nearest release of crates that it names without one.
 * `vendored` are crates that carry the source of a C library, with the files in them that hold its terms.
 */
export const COMPILED = {
  "typst.wasm": {
    path: "node_modules/@myriaddreamin/typst-ts-web-compiler/pkg/typst_ts_web_compiler_bg.wasm",
    about: `It holds Typst, Rust's standard library (MIT OR Apache-2.0) and the crates below, with their data: the
Citation Style Language project's styles and locales (CC-BY-SA-3.0, unchanged, from https://citationstyles.org), syntax
definitions, hyphenation patterns, Unicode tables and colour profiles. Typst credits more parts at
https://github.com/typst/typst/blob/v0.14.2/NOTICE`,
    fromGit: { typst: "=0.14.2", tinymist: "~0.14" },
  },
  "citation-engine.wasm": {
    path: "server/citation-engine/citation-engine.wasm",
    about: `It holds Hayagriva, Rust's standard library (MIT OR Apache-2.0) and the crates below, with their data: Unicode's
collation tables, and styles and locales by the contributors to the Citation Style Language project
(https://citationstyles.org). Those are under CC-BY-SA-3.0 (https://creativecommons.org/licenses/by-sa/3.0/), converted
to CBOR and otherwise unchanged. Each names its own authors.`,
    manifest: "server/citation-engine/Cargo.toml",
  },
  "avif.wasm": {
    path: "node_modules/@jsquash/avif/codec/dec/avif_dec.wasm",
    about: "It holds libavif, and libaom as its AV1 decoder. Both are BSD-2-Clause, and libaom has a patent licence.",
    vendored: [
      { name: "libavif", crate: "libavif-sys", version: "0.16", files: ["libavif/LICENSE"] },
      { name: "libaom", crate: "libaom-sys", version: "0.17", files: ["vendor/LICENSE", "vendor/PATENTS"] },
    ],
  },
};

/** These hold only their own project's code, whose licence is listed with its package. */
const SELF_CONTAINED = new Set(["tree-sitter-dpl.wasm", "web-tree-sitter.wasm"]);

export const noticePath = (name) => fileURLToPath(new URL(`notices/${name}.txt`, import.meta.url));

export const noticeHeading = (name, bytes) => `${name} (SHA-256 ${createHash("sha256").update(bytes).digest("hex")})`;

/** Throws unless the notice was gathered for exactly these bytes. */
export function compiledInNotice(name, bytes) {
  if (SELF_CONTAINED.has(name)) return undefined;
  const notice = existsSync(noticePath(name)) ? readFileSync(noticePath(name), "utf8") : "";
  if (!notice.startsWith(noticeHeading(name, bytes)))
    throw new Error(
      `The notices of ${name} are missing or stale. Check its entry in scripts/compiled-in.mjs, and run npm run build:notices.`,
    );
  return notice;
}
