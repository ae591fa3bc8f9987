// Large libraries that some files do without. The build puts each in a file of its own, which is read on first use.
import { once } from "./collections";

export const markdownIt = once((): typeof import("../vendor/markdown-it") => require("../vendor/markdown-it.ts"));
export const katex = once((): typeof import("katex") => require("katex"));
export const yaml = once((): typeof import("yaml") => require("yaml"));
export const csv = once((): typeof import("papaparse") => require("papaparse"));
export const toml = once((): typeof import("smol-toml") => require("smol-toml"));
export const highlighter = once((): typeof import("highlight.js").default => require("highlight.js/lib/common"));
export const messagePack = once((): typeof import("@msgpack/msgpack") => require("@msgpack/msgpack"));
export const mathJax = once((): typeof import("../vendor/mathjax") => require("../vendor/mathjax.ts"));
export const texCharacters = once((): typeof import("../vendor/tex-characters") =>
  require("../vendor/tex-characters.ts"),
);
export const d3 = once((): typeof import("../vendor/d3") => require("../vendor/d3.ts"));
export const png = once((): typeof import("../vendor/png") => require("../vendor/png.ts"));
export const emoji = once((): typeof import("../vendor/emoji") => require("../vendor/emoji.ts"));
