// Chooses a document's fonts: ours, and the system's for the characters that ours lack.
import { create, type Font } from "fontkitten";
import { nodeAssets } from "../../io/installed";
import { systemFontFiles } from "../../io/node/system-fonts";
import { nodeWorld } from "../../io/node/world";
import { once } from "../../text/collections";
import { compareText } from "../../text/strings";

export interface Fonts {
  files: Uint8Array[];
  /** The names of the system's families among them, in the order to try. */
  fallbacks: string[];
  missing: string[];
  /** The characters that are taken from a font of coloured pictures. */
  inColour: string[];
}

interface Face {
  path: string;
  family: string;
  /** Which of the wanted characters it has. */
  characters: string[];
  isInColour: boolean;
}

/** The same Han character is drawn differently from place to place, and a font's name says for which it is. */
const HAN_STYLES: [language: RegExp, family: RegExp][] = [
  [/^ja\b/i, /\bJP\b|Mincho|Hiragino|Meiryo/],
  [/^ko\b/i, /\bKR\b|Myungjo|Batang|Malgun|Nanum/],
  [/^zh-(?:TW|HK|Hant)/i, /\b(?:TC|HK)\b|MingLiU|JhengHei/],
  [/^/, /\bSC\b|SimSun|YaHei/],
];
const SERIF = /(?<!Sans )Serif|Times|Naskh|Song|Sun|Ming|Mincho|Myungjo|Batang/;
/** The tables that hold glyphs in colour. A font lists its tables in its first bytes. */
const COLOUR_TABLE = /^(?:.{4})*?(?:COLR|CBDT|sbix|SVG )/s;
/** These have every character, but only as a box or a blank. */
const STAND_INS = /^\.|Last ?Resort|Blank/i;

/** Beside these, the folder holds the other styles of the first, and the other sizes and alphabets of the second. */
const PROSE_FONTS = ["cmu-serif-500-roman.ttf", "mjx-tex-n.otf"];
const SYMBOL_FONT = "DejaVuSansMono.ttf";

/** Characters that need no glyph, and ASCII, which all our text fonts have. */
const NEEDS_NO_SEARCH = /[\p{ASCII}\p{Default_Ignorable_Code_Point}\p{Cc}\p{Zl}\p{Zp}]+/gu;

const bundled = once(
  () => new Map(nodeAssets.list("pdf/fonts").map((name) => [name, nodeAssets.bytes(`pdf/fonts/${name}`)])),
);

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
  const { files, fallbacks, missing, inColour } = systemFontsFor(wanted, language);
  return {
    files: [...bundled().values(), ...files],
    fallbacks,
    inColour,
    missing: missing.filter((character) => !has(symbols, character)),
  };
}

const has = (font: Font, character: string): boolean => font.hasGlyphForCodePoint(character.codePointAt(0) as number);

/** Takes the family that has the most of them, and so on for the rest. Reads nothing if there are none. */
function systemFontsFor(characters: string[], language: string): Fonts {
  if (characters.length === 0) return { files: [], fallbacks: [], missing: [], inColour: [] };
  const [, hanStyle] = HAN_STYLES.find(([pattern]) => pattern.test(language)) as [RegExp, RegExp];
  const merit = ({ family }: Face): number =>
    (hanStyle.test(family) ? 4 : 0) + (SERIF.test(family) ? 2 : 0) + (/Mono|Unifont/.test(family) ? 0 : 1);
  const faces = systemFontFiles()
    .flatMap((path) => facesIn(path, characters))
    .sort((a, b) => merit(b) - merit(a) || compareText(a.family, b.family));

  const missing = new Set(characters);
  const fallbacks: string[] = [];
  const inColour: string[] = [];
  for (;;) {
    const gains = faces.map((face) => face.characters.filter((character) => missing.has(character)).length);
    const most = Math.max(0, ...gains);
    if (most === 0) break;
    const best = faces[gains.indexOf(most)];
    fallbacks.push(best.family);
    for (const character of best.characters) if (missing.delete(character) && best.isInColour) inColour.push(character);
  }
  const paths = new Set(faces.filter(({ family }) => fallbacks.includes(family)).map(({ path }) => path));
  return { files: [...paths].map((path) => nodeWorld.files.read(path)), fallbacks, missing: [...missing], inColour };
}

function facesIn(path: string, wanted: string[]): Face[] {
  try {
    const bytes = nodeWorld.files.read(path);
    const [file, isInColour] = [create(bytes), COLOUR_TABLE.test(bytes.toString("latin1", 0, 1024))];
    return (file.isCollection ? file.fonts : [file])
      .map((font) => ({
        path,
        family: font.familyName,
        characters: wanted.filter((one) => has(font, one)),
        isInColour,
      }))
      .filter(({ family, characters }) => characters.length > 0 && family && !STAND_INS.test(family));
  } catch {
    // A font that cannot be read has none of them.
    return [];
  }
}
