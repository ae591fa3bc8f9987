// A guide shows as it does on GitHub.
import { expect, test } from "vitest";
import { folderWith, PIXEL } from "../support/disk";
import { textsOf } from "../support/html";

const CASES = [
  ["```math\nx^2\n```", "//*[@class='katex-display']//annotation", ["x^2"]],
  ["- ```math\n  a\n  - b\n  ```", "//li//annotation", ["a - b"]],
  ["It is $`\\sqrt{\\$4}`$, not `$x$`.", "//annotation | //p/code", ["\\sqrt{\\$4}", "$x$"]],
  [
    "Done :tada::+1: at 10:30:45, :nothing: `:tada:` [:tada:](x.md)",
    "//p",
    ["Done 🎉👍 at 10:30:45, :nothing: :tada: 🎉"],
  ],
  ["## :rocket: Start", "//h2 | //h2/@id", ["🚀 Start", "rocket-start"]],
  ["~gone *now*~ ~~also~~, ~5 to ~6, (~1%) and (~2%), `~a~`", "//s", ["gone now", "also"]],
  [
    "Ask a.b+c@example.org, mailto:d@example.org. Not `e@example.org` or pkg@1.2.3",
    "//p/a/@href",
    ["mailto:a.b+c@example.org", "mailto:d@example.org"],
  ],
  [
    "# Title\n\n## Set Up\n\n[a](#readme) [b](#top) [c](#user-content-set-up) [d](#Set-Up)",
    "//p/a/@href",
    ["#title", "#title", "#set-up", "#set-up"],
  ],
  [
    '<picture>\n  <source media="(prefers-color-scheme: dark)" srcset="dark.png 1x, big.png 2x">\n  <img alt="Logo" src="light.png">\n</picture>',
    "//img/@src | //img/@class",
    ["../images/light.png", "only-light", "../images/dark.png", "only-dark"],
  ],
  ["![L](light.png#gh-light-mode-only) ![D](dark.png#gh-dark-mode-only)", "//img/@class", ["only-light", "only-dark"]],
  [
    '<img src="light.png" width="800" height="200" align="right">',
    "//img/@style",
    ["width:800px;aspect-ratio:800/200;object-fit:contain;float:right;margin-left:1.2em"],
  ],
  [
    '<video controls autoplay>\n<source src="demo.mp4">\nNo <b>player</b>.\n</video>',
    "//video/@*",
    ["../images/demo.mp4", "", "metadata"],
  ],
  [
    "https://github.com/user-attachments/assets/0a1b-2c",
    "//video/@src",
    ["https://github.com/user-attachments/assets/0a1b-2c"],
  ],
  ["One</br>two", "//p/text()", ["One", "two"]],
  ["[licence](LICENSE)", "//p/a/@href | //p//code", ["https://github.com/lab/tools/blob/HEAD/LICENSE"]],
];

const folder = folderWith({
  "State.toml": 'name = "tools"\nrepository = "https://github.com/lab/tools"',
  ...Object.fromEntries(["light.png", "dark.png", "demo.mp4", "LICENSE"].map((name) => [name, PIXEL])),
  ...Object.fromEntries(CASES.map(([markdown], index) => [`${index}.md`, Buffer.from(markdown)])),
  "x.md": "Copy <source> to <video>.\n\n```mermaid\ngraph TD\n```",
});
folder.run("--html", ".", "site");
const inContent = (page, path) => textsOf(folder.read(page).replace(/<(nav|header)\b.*?<\/\1>/gs, ""), path);

test.each(CASES.map((entry, index) => [...entry, index]))("%j", (_, path, texts, index) => {
  expect(inContent(`site/guides/${index}.md.html`, path)).toEqual(texts);
});

test("only placeholders that look like tags, and a diagram that stays code, are reported", () => {
  expect(inContent("site/guides/x.md.html", "//p | //pre")).toEqual(["Copy <source> to <video>.", "graph TD"]);
  expect(folder.run("check", ".").stdout.match(/^\S+ info\[[\w-]+\]/gm)).toEqual([
    "x.md:1:6: info[invalid-html]",
    "x.md:1:18: info[invalid-html]",
    "x.md:3:4: info[unsupported]",
  ]);
});

test("in a folder of Markdown, an image keeps its theme", () => {
  folder.run(".", "out");
  for (const index of [8, 9])
    expect(folder.read(`out/guides/${index}.md`)).toMatch(
      /light\.png#gh-light-mode-only.*dark\.png#gh-dark-mode-only/s,
    );
});
