import { expect, test } from "vitest";
import { markdownOf } from "../../server/src/writing/html";

test.each([
  [
    "a web page",
    '<h2>Roots</h2><p>An <em>odd</em> and <strong>bold</strong> <a href="https://example.org/">link</a>.</p><p>x<sup>2</sup></p>',
    "## Roots\n\nAn *odd* and **bold** [link](https://example.org/).\n\nx<sup>2</sup>",
  ],
  [
    "Google Docs",
    '<meta charset="utf-8"><b style="font-weight:normal;"><p><span style="font-weight:400;font-style:normal">One </span><span style="font-weight:700">bold </span><span style="font-weight:400;font-style:italic">word</span></p><br><p><span style="font-weight:400">Two</span></p></b>',
    "One **bold** *word*\n\nTwo",
  ],
  [
    "Word",
    `<html><head><style><!-- p { margin: 0 } --></style></head><body><p class=MsoNormal>One\n<i style='mso-bidi-font-style:normal'>word</i><o:p></o:p></p><p class=MsoNormal><o:p>&nbsp;</o:p></p>
     <p class=MsoListParagraph><![if !supportLists]><span>·<span>&nbsp;&nbsp;</span></span><![endif]>An item</p></body></html>`,
    "One *word*\n\n- An item",
  ],
  ["lists", '<ol start="9"><li>a<ul><li>b</li></ul></li><li><p>c</p></li></ol>', "9. a\n   - b\n10. c"],
  [
    "a table",
    "<table><tr><th>a|b</th><th>c</th></tr><tr><td colspan=2><p>d</p><p>e</p></td></tr></table>",
    "| a\\|b | c |\n| --- | --- |\n| d e |  |",
  ],
  ["signs that are only text", "<p>2 * a_b &lt;br&gt; [sic]</p>", "2 \\* a\\_b \\<br> \\[sic\\]"],
  ["maths and citations", "<p>$a_1 \\le b_1$ [@key_1]</p>", "$a_1 \\le b_1$ [@key_1]"],
])("%s comes as Markdown", (_, html, markdown) => {
  expect(markdownOf(html)).toBe(markdown);
});

test.each(['<div style="color: red"><span>let a_b</span></div>', "<pre><b>let</b> a</pre>"])(
  "%s has nothing that its plain text lacks",
  (html) => {
    expect(markdownOf(html)).toBeUndefined();
  },
);
