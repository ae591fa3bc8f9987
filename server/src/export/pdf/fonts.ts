// Chooses a document's fonts: ours, and the system's for the characters that ours lack.
import { readdirSync, readFileSync } from "node:fs";
import { create, type Font } from "fontkitten";
import { assetPath } from "../../io/read";
import { once } from "../../text/collections";
import { type Fonts, has, systemFontsFor } from "./system-fonts";

/** Beside these, the folder holds the other styles of the first, and the other sizes and alphabets of the second. */
const PROSE_FONTS = ["cmu-serif-500-roman.ttf", "mjx-tex-n.otf"];
const SYMBOL_FONT = "DejaVuSansMono.ttf";

/** Characters that need no glyph, and ASCII, which all our text fonts have. */
const NEEDS_NO_SEARCH = /[\p{ASCII}\p{Default_Ignorable_Code_Point}\p{Cc}\p{Zl}\p{Zp}]+/gu;

const bundled = once(() => {
  const names = readdirSync(assetPath("pdf/fonts")).sort();
  return new Map(names.map((name) => [name, readFileSync(assetPath(`pdf/fonts/${name}`))]));
});

export function bundledFont(name: string): Font | undefined {
  const bytes = bundled().get(name);
  return bytes && (create(bytes) as Font);
}

export function fontsFor(text: string, language: string): Fonts {
  const prose = PROSE_FONTS.map(bundledFont) as Font[];
  const symbols = bundledFont(SYMBOL_FONT) as Font;
  const unusual = [...new Set(text.replace(NEEDS_NO_SEARCH, ""))].filter(
    (character) => !prose.some((font) => has(font, character)),
  );
  // The symbols' font is monospaced, so its letters are the last resort for prose.
  const wanted = unusual.filter((character) => /\p{L}/u.test(character) || !has(symbols, character));
  const { files, fallbacks, missing } = systemFontsFor(wanted, language);
  return {
    files: [...bundled().values(), ...files],
    fallbacks,
    missing: missing.filter((character) => !has(symbols, character)),
  };
}
