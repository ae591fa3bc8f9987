import { DOMParser } from "@xmldom/xmldom";
import katex from "katex";
import { expect, test } from "vitest";
import { formulaSvg } from "../../server/src/vendor/draw-formula";
import { katexCommands } from "../support/katex-commands";
import { serverOn } from "../support/server";

const glyphsOf = (svg) =>
  [...svg.matchAll(/<use data-c="(\w+)"/g)].map(([, code]) => String.fromCodePoint(`0x${code}`));

test("every function, macro, symbol and environment that KaTeX accepts is drawn", () => {
  const commands = katexCommands();
  const refused = commands.filter(({ uses }) => uses.length === 0).map(({ name }) => name);
  expect(refused.join(" ")).toBe(String.raw`\href \url \htmlClass \htmlId \htmlStyle \htmlData \includegraphics \]`);
  const uses = commands.flatMap((command) => command.uses);
  expect(uses.length).toBeGreaterThan(3000);
  const isDrawn = (svg) => /^<svg[^>]* width="[\d.]+ex"/.test(svg) && !/merror|NaN/.test(svg);
  expect(uses.filter((tex) => !isDrawn(formulaSvg(tex, true)))).toEqual([]);
});

test("a command that stands for one symbol is drawn as the symbol that KaTeX shows", () => {
  for (const name of ["R", "Z", "Alpha", "larr", "Harr", "hearts", "infin", "isin", "sube", "weierp", "plusmn"]) {
    const [, shown] = /<m[io][^>]*>([^<]+)</.exec(katex.renderToString(`\\${name}`, { output: "mathml" }));
    expect(
      glyphsOf(formulaSvg(`\\${name}`, false))
        .join("")
        .normalize("NFKC"),
      name,
    ).toBe(shown.normalize("NFKC"));
  }
});

test("a file's macros are known, and what a formula defines is not known to the next", () => {
  const macros = { "\\pair": "(#1,#2)", "\\R": "7" };
  expect(glyphsOf(formulaSvg("\\pair{1}{\\R}", false, macros)).join("")).toBe("(1,7)");
  expect(glyphsOf(formulaSvg("\\pair{1}{\\blueD 2}", false, macros)).join("")).toBe("(1,2)");
  expect(glyphsOf(formulaSvg("\\gdef\\mine{3}\\mine", false))).toEqual(["3"]);
  expect(() => formulaSvg("\\mine", false)).toThrow("Undefined control sequence");
  expect(() => formulaSvg("\\pair12", false)).toThrow("Undefined control sequence");
});

test("a hover's image has frames as lines, its colours, and room for a tag", async () => {
  const server = await serverOn({}, { initializationOptions: { isVsCode: true, isDark: true } });
  const imageOf = async (tex) => {
    const { contents } = await server.at("hover", `/// $$${tex}$$\nK ‸f { }`);
    const svg = Buffer.from(/base64,([^)]+)/.exec(contents.value)[1], "base64").toString();
    return new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  };
  const all = (svg, tag, attribute) => [...svg.getElementsByTagName(tag)].map((node) => node.getAttribute(attribute));

  const framed = await imageOf(String.raw`\begin{array}{|c:c|}\hline a&b\\\hline\end{array}`);
  expect(all(framed, "rect", "fill")).toEqual(["none"]);
  expect(all(framed, "line", "stroke-dasharray")).toEqual(["140"]);
  const coloured = await imageOf(String.raw`\R \bm x \argmax \llbracket {\color{red} y} \textcolor{00aa00}{z}`);
  expect(all(coloured, "g", "fill")).toEqual(expect.arrayContaining(["#e4e4e4", "red", "#00aa00"]));
  expect((await imageOf("x \\tag{1}")).getAttribute("width")).toMatch(/^[\d.]+$/);
});
