// A formula as a Markdown image, which is the only way that a VS Code hover can show one.
import { type Tex, typeset } from "../../markdown/typeset";
import { escapeMarkdown } from "../../text/strings";
import { formulaSvg } from "../../vendor/draw-formula";

const PIXELS_PER_EX = 7;
const MAX_TEX_LENGTH = 2000;

/** Undefined when the formula cannot be drawn. Without a known theme, the ink is a grey that reads on either. */
export function mathImage(formula: Tex, isDark: boolean | undefined): string | undefined {
  if (formula.tex.length > MAX_TEX_LENGTH || typeset(formula).error !== undefined) return undefined;
  try {
    const ink = isDark === undefined ? "#808080" : isDark ? "#e4e4e4" : "#1f1f1f";
    const svg = formulaSvg(formula.tex, formula.display)
      .replace(/ data-[\w-]+="[^"]*"/g, "")
      .replace(
        /(width|height)="([\d.]+)ex"/g,
        (_, side: string, size: string) => `${side}="${(Number(size) * PIXELS_PER_EX).toFixed(1)}"`,
      )
      .replaceAll("currentColor", ink);
    return `![${escapeMarkdown(formula.tex.trim())}](data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")})`;
  } catch {
    return undefined;
  }
}
