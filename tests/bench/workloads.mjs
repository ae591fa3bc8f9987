// Generated sources. Each workload is written for us and for its peers with the same items and the same prose.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const PROCESSES_PER_FILE = 50;

const range = (count) => Array.from({ length: count }, (_, index) => index);

const docLines = (name, link, example) => [
  `Scales a reading for ${name}, then adds its *offset*.`,
  "",
  `The result feeds ${link}, and is never`,
  "larger than `limit`.",
  ...(example ? sections(name, example) : []),
];
const sections = (name, example) => [
  "",
  "# Parameters",
  "",
  "- `value`: the reading, as the sensor gave it.",
  `- \`limit\`: the bound from <https://example.org/limits/${name}>.`,
  "",
  "# Examples",
  "",
  `\`\`\`${example.language}`,
  `${example.keyword} total = ${name}(3, 100);`,
  "```",
];
const EXAMPLES = {
  ds: { language: "dpl", keyword: "let" },
  rs: { language: "rust", keyword: "let" },
  ts: { language: "ts", keyword: "const" },
};
const body = (index) => [
  `    let scaled = value * ${index + 2};`,
  "    let total = scaled + limit;",
  "    return total;",
];

/** Ten lines an item, with one link to the next item, and eleven more if it has an example. */
const LANGUAGES = {
  ds: (name, next, index, example) => [
    ...docLines(name, `[\`${next}\`]`, example).map((line) => `/// ${line}`),
    `proc K::${name}(value: i32, limit: i32) -> i32 {`,
    ...body(index),
    "}",
    "",
  ],
  rs: (name, next, index, example) => [
    ...docLines(name, `[\`${next}\`]`, example).map((line) => `/// ${line}`),
    `pub fn ${name}(value: i32, limit: i32) -> i32 {`,
    ...body(index),
    "}",
    "",
  ],
  ts: (name, next, index, example) => [
    `/** ${docLines(name, `{@link ${next}}`, example).join("\n * ")} */`,
    `export function ${name}(value: number, limit: number): number {`,
    ...body(index),
    "}",
    "",
  ],
};

/** With `hasSections`, one doc in three has two headings, a list, a URL and a fence, as real ones do. */
export function library(language, file, count = PROCESSES_PER_FILE, hasSections = false) {
  const items = range(count).flatMap((index) =>
    LANGUAGES[language](
      `step_${file}_${index}`,
      `step_${file}_${(index + 1) % count}`,
      index,
      hasSections && index % 3 === 0 && EXAMPLES[language],
    ),
  );
  return language === "ds"
    ? `forge Unit${file} {\n${items.map((line) => line && `    ${line}`).join("\n")}}\n`
    : items.join("\n");
}

export function writeLibrary(folder, language, files) {
  mkdirSync(folder, { recursive: true });
  for (const file of range(files))
    writeFileSync(join(folder, `unit${file}.${language}`), library(language, file, PROCESSES_PER_FILE, true));
  if (language === "rs")
    writeFileSync(
      join(folder, "lib.rs"),
      range(files)
        .map((file) => `pub mod unit${file};\n`)
        .join(""),
    );
  if (language === "ts")
    writeFileSync(join(folder, "tsconfig.json"), '{ "compilerOptions": { "skipLibCheck": true, "types": [] } }');
  return folder;
}

/** Twenty lines a section. With maths, three inline formulas and one displayed, all different. */
export function prose(sections, hasMath) {
  const math = (tex, words) => (hasMath ? `$${tex}$` : words);
  return range(sections)
    .flatMap((index) => [
      `## Case ${index}`,
      "",
      `A process is *admissible* when every constraint on ${math(`x_{${index}}`, "its input")} can be met at once. In`,
      `case ${index} the witness is built from the **bounds** alone, so that nothing needs to`,
      "be measured before the decision is made, and `prove` cannot fail later on.",
      "",
      hasMath
        ? `$$ \\sum_{k=0}^{${index}} \\frac{a_k}{1 + k^2} \\le \\sqrt{b_{${index}}} $$`
        : "> The sum of the weights never exceeds the root of the bound.",
      "",
      `The bound is tight when ${math(`a_k = ${index}`, "the weights agree")}, and [the manual](https://example.org/${index})`,
      "gives the details of how a contract carries it from one regime to the next:",
      "",
      "- the source states what it has proved;",
      `- the target states what it needs, at most ${math(`2^{${index}}`, "a fixed number of")} steps;`,
      "- the contract says that the one implies the other.",
      "",
      "| Regime | Steps |",
      "|---|---:|",
      `| K | ${index} |`,
      `| Q | ${index * 2} |`,
      "",
    ])
    .join("\n");
}

export const FRONT_MATTER = "---\ntitle: Admissibility\n---\n";
export const asPaper = (markdown) => `${(FRONT_MATTER + markdown).replace(/^/gm, "//! ")}\n`;
