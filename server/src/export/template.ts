// Fills the `{{slots}}` of a page template, and gathers the styles that a page needs.
import type { Assets } from "../io/world";

/** Values are HTML. They are never searched for slots themselves. */
export function fillTemplate(assets: Assets, name: string, values: Record<string, string>): string {
  // Joining with `+` copies nothing until the page is written.
  return assets
    .text(name)
    .split(/\{\{(\w+)\}\}/)
    .reduce((page, part, index) => page + (index % 2 === 0 ? part : values[part]));
}

/** The styles of a woven document, with `extra` sheets before those for print. */
export function documentStyles(assets: Assets, ...extra: string[]): string {
  return ["theme.css", "document.css", "reference.css", "paper.css", ...extra, "print.css"].map(assets.text).join("");
}

export const hasMath = (html: string): boolean => html.includes('<span class="katex">');

/** The classes in KaTeX's output that call for each of its fonts. */
const FONT_CLASSES: [font: RegExp, classes: RegExp][] = [
  [/Main-Regular/, /^katex$/],
  [/Main-Bold$/, /mathbf|textbf|boldsymbol/],
  [/Main-Italic/, /mathit|textit/],
  [/Main-BoldItalic/, /textbf.*textit|textit.*textbf/],
  [/Math-Italic/, /mathnormal/],
  [/Math-BoldItalic/, /boldsymbol/],
  [/AMS/, /amsrm|mathbb|textbb/],
  [/Caligraphic/, /mathcal/],
  [/Fraktur/, /frak/],
  [/SansSerif/, /(?:math|text)\w*sf/],
  [/Script/, /(?:math|text)scr/],
  [/Typewriter/, /(?:math|text)tt/],
  [/Size1/, /delimsizing size1|delim-size1|small-op/],
  [/Size2/, /delimsizing size2|large-op/],
  [/Size3/, /delimsizing size3/],
  [/Size4/, /delimsizing size4|delim-size4/],
];

export const classListsIn = (html: string): string[] => html.match(/(?<=class=")[^"]*/g) ?? [];

/** KaTeX's styles, with the fonts that these `class` values call for embedded. Without any, all fonts are. */
export function mathStyles(assets: Assets, classLists?: Iterable<string>): string {
  const used = [...(classLists ?? [])];
  const isNeeded = (font: string): boolean =>
    FONT_CLASSES.some(([name, classes]) => name.test(font) && used.some((list) => classes.test(list)));
  return assets
    .text("katex.css")
    .replace(/@font-face\{[^}]*url\(fonts\/([\w-]+)\.woff2\)[^}]*\}/g, (rule, font: string) => {
      if (classLists && !isNeeded(font)) return "";
      return rule.replace(
        `fonts/${font}.woff2`,
        `data:font/woff2;base64,${assets.bytes(`fonts/${font}.woff2`).toString("base64")}`,
      );
    });
}
