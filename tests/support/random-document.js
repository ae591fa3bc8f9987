// Random documents, of every kind of node. Their words are `w0q`, `w1q` and so on, each used once.
import fc from "fast-check";

const indented = (margin, block) => block.replaceAll("\n", `\n${margin}`);
const shaped = (arbitrary, ...shapes) =>
  fc.tuple(fc.constantFrom(...shapes), arbitrary, arbitrary).map(([shape, a, b]) => shape(a, b));

/** `§` stands for the next word. */
const blocksOf = (text, maths) =>
  fc.letrec((tie) => ({
    inline: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.constantFrom(...maths).map((tex) => `$${tex}$`),
      fc.constantFrom(
        "[^n]",
        "@sec-a",
        "@fig-a",
        "[@key]",
        "[§](#nowhere)",
        "[`f`]",
        "[i32]",
        "<br>",
        "[§]{#spot}",
        "[§](#spot)",
      ),
      shaped(
        text,
        (a) => `\`\` ${a} \`\``,
        (a, b) => `[§](<https://example.org/${a}> '${b}')`,
        (a) => `![${a}](gone.png)`,
      ),
      shaped(
        tie("inline"),
        (a, b) => `${a} ${b}`,
        (a, b) => `*§ ${a} §* **§ ${b} §**`,
        (a, b) => `${a}^[${b}]`,
        (a, b) => `<sub>${a}</sub> <span lang="fr">${b}</span>`,
        (a) => `[${a}](https://example.org)`,
      ),
    ),
    block: fc.oneof(
      { maxDepth: 3 },
      tie("inline"),
      fc.constantFrom("---", "\\newpage", "$$ x $$ {#eq-a}", "$$\\begin{align} a \\\\ b \\end{align}$$"),
      shaped(
        text,
        (a, b) => `~~~text\n${a}\n${b}\n~~~`,
        (a) => `~~~python\n${a}\n~~~`,
        (a) => `~~~\nemit ${a};\n~~~`,
      ),
      shaped(
        tie("inline"),
        (a) => `# ${a} {#sec-a}`,
        (a) => `### ${a}`,
        (a, b) => `| ${a} | § |\n|-|-:|\n| § | ${b} |\n\n: § {#tbl-a}`,
        (a, b) =>
          `<table><tr><th rowspan="3">${a}</th><td colspan="2">§</td></tr><tr></tr><tr><td>${b}</td></tr></table>`,
        (a) => `![${a}](gone.png){#fig-a}`,
        (a, b) => `${a}\n:   ${b}`,
        (a) => `<pre>${a}\n  §</pre>`,
      ),
      shaped(
        tie("block"),
        (a, b) => `- ${indented("  ", a)}\n- ${indented("  ", b)}`,
        (a) => `3. ${indented("   ", a)}`,
        (a) => `> ${indented("> ", a)}`,
        (a) => `[^n]: ${indented("    ", a)}`,
        (a, b) => `::: {#thm-a}\n${a}\n:::\n\n::: {.proof}\n${b}\n:::`,
        (a) => `::: {.callout-note}\n${a}\n:::`,
        (a, b) => `::: {#fig-b layout-ncol=2}\n${a}\n\n${b}\n\n§\n:::`,
        (a) => `<details><summary>§</summary>\n\n${a}\n\n</details>`,
      ),
    ),
  })).block;

/** Sources by name: a paper or a reference, with `hazards` among its words and `maths` as its formulas. */
export function randomDocument(hazards, maths) {
  const part = fc.oneof(fc.constant("§"), fc.constantFrom(...hazards));
  const text = fc.array(part, { minLength: 1, maxLength: 4 }).map((parts) => `§ ${parts.join(" ")}`);
  return fc
    .record({
      isPaper: fc.boolean(),
      fields: fc.array(text, { minLength: 4, maxLength: 4 }),
      blocks: fc.array(blocksOf(text, maths), { minLength: 1, maxLength: 40, size: "max" }),
    })
    .map(({ isPaper, fields, blocks }) => {
      const [title, author, abstract, entry] = fields.map((field) => JSON.stringify(field.toWellFormed()));
      const matter = `---\ntitle: ${title}\nauthor: ${author}\nabstract: ${abstract}\ntoc: true\nbibliography: r.json\n---\n`;
      const markdown = (isPaper ? matter : "") + blocks.join("\n\n");
      let count = 0;
      const named = (written) => written.replaceAll("§", () => `w${count++}q`);
      return {
        [isPaper ? "p.dpaper" : "a.ds"]: named(
          `${markdown.replace(/^|(?<=\n)/g, isPaper ? "//! " : "/// ")}\nK f { emit "§"; }`,
        ),
        "r.json": named(`[{"id": "key", "type": "book", "title": ${entry}}]`),
      };
    });
}
