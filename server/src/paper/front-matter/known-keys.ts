// Checks the keys of the front matter: which we read, which we ignore, and which are misspelt.
import { field, listOf, option, type YamlMap, type YamlValue } from "../../markdown/front-matter";
import { closestTo } from "../../text/similar";
import { checkWords, LANGUAGE_TAG } from "../languages/own-words";
import { type Finding, finding, flagOf, textOf } from "./field-values";
import { LETTER } from "./settings";

const CONTENT = [
  ...["title", "subtitle", "thanks", "author", "authors", "author-notes", "affiliation", "affiliations", "institute"],
  ...["date", "abstract", "author-summary", "plain-language-summary", "description", "keywords", "tags"],
  ...["bibliography", "references", "nocite", "lang"],
];
const SETTINGS = [
  ...["toc", "table-of-contents", "toc-depth", "number-sections", "numbersections", "papersize"],
  ...["csl", "crossref", "abstract-title", "reference-section-title", "header-includes", "include-in-header"],
];
/** Keys whose text Pandoc or a journal's template would print. */
const PRINTED_ELSEWHERE =
  /^(?:include-(?:before|after)(?:-body)?|acknowledge?ments?|funding|dedication|highlights|key-?points|graphical-abstract)$/;

const isFlag = (value: YamlValue): boolean => flagOf(value) !== undefined;
const matches = (pattern: RegExp) => (value: YamlValue) => pattern.test(textOf(value) ?? "");
const VALUES: [key: string, accepts: (value: YamlValue) => boolean, advice: string][] = [
  ["toc", isFlag, "Write `true` or `false`."],
  ["number-sections", isFlag, "Write `true` or `false`."],
  ["toc-depth", matches(/^[1-6]$/), "Write a number from 1 to 6."],
  ["papersize", (value) => [LETTER, /^a4(?:paper)?$/i].some((size) => matches(size)(value)), "Write `a4` or `letter`."],
  ["lang", matches(LANGUAGE_TAG), "Write a language tag, such as `en` or `pt-BR`."],
];

export function checkTopKeys(root: YamlMap): Finding[] {
  const findings = [...checkKeys(root, CONTENT, SETTINGS), ...checkWords(root)];
  for (const [key, accepts, advice] of VALUES) {
    const value = option(root, key);
    if (value && value.end > value.start && !accepts(value))
      findings.push(finding("ignored", value, `This \`${key}\` is ignored. ${advice}`));
  }
  for (const file of listOf(option(root, "include-in-header")).filter((value) => !field(value, "text")))
    findings.push(finding("ignored", file, "This file is not read. Put its macros under `header-includes`."));
  return findings;
}

/** A key that is nearly one of `content` is a slip, which would lose what it holds. */
export function checkKeys(map: YamlMap, content: string[], others: string[]): Finding[] {
  return map.entries.flatMap(({ key, value }) => {
    const isTaken = map.entries.some((other) => other.key.text === key.text.toLowerCase());
    const name = isTaken ? key.text : key.text.toLowerCase();
    if (content.includes(name) || others.includes(name)) return [];
    const meant = closestTo(name, content, name.length > 5 ? 2 : 1);
    if (meant && !LOOKALIKES.has(name))
      return finding("invalid", key, `Unknown key \`${key.text}\`. Did you mean \`${meant}\`?`, meant);
    if (PRINTED_ELSEWHERE.test(name))
      return finding("lost", key, `\`${name}\` is not shown. Move its text into the paper.`);
    if (field(value, "abstract"))
      return finding("lost", key, `The abstract under \`${name}\` is not shown. Move it to the top level.`);
    const but = name === "format" ? ", but for its `toc`, `number-sections`, `papersize` and macros" : "";
    return finding("ignored", key, `\`${name}\` is ignored${but}.`);
  });
}

/** Keys of other tools that only look like slips. */
const LOOKALIKES = new Set(["ror", "role", "roles", "subject", "tables", "notes", "institution"]);
