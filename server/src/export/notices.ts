// Words for what a typeset export could not show.
import { displayPath } from "../io/paths";
import { excerpt, plural } from "../text/strings";
import type { Image } from "../weave/included-image";

const MAX_CHARACTERS_NAMED = 20;

export const aboutImage = ({ path, line, name }: Image, problem: string): string =>
  `${displayPath(path)}:${line}: the image \`${excerpt(name, 100)}\` ${problem}`;

export function charactersNamed(characters: string[]): string {
  const named = characters.slice(0, MAX_CHARACTERS_NAMED).map((character) => {
    const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
    return /\p{C}/u.test(character) ? code : `${character} (${code})`;
  });
  const rest = characters.length - named.length;
  return named.join(", ") + (rest > 0 ? ` and ${plural(rest, "other character")}` : "");
}
