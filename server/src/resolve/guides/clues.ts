// What a stretch of a guide says about which code it means.
import { decodeUrl } from "../../text/strings";

export interface Clues {
  /** Paths as written, and words that may be the names of forges or shapes. They decide among namesakes. */
  files: string[];
  names: Set<string>;
  /** Those that follow `Source:` and `Forge:`. They say what the text is about, and so rule all else out. */
  sources: string[];
  forges: string[];
}

const LABELLED = /^[ \t>*_+-]*(source(?: file)?|file|defined in|forge)s?[*_]*:[*_]*[ \t]+(.+)/gim;
const DPL_FILE = /(?<=`)[^`\n]*\.(?:ds|dust|dpaper)(?=`)|(?<![^\s([<*`])[^\s()[\]<>*`]+\.(?:ds|dust|dpaper)\b/gi;
const OTHER_FILE = /(?<=^`)[\w./-]+\.[a-z]\w*(?=`)/g;
const WORD = /[\wΦ\u00c0-\uffff]+/g;

export const wordsIn = (text: string): string[] => text.match(WORD) ?? [];

const filesIn = (text: string): string[] => (text.match(DPL_FILE) ?? []).map(decodeUrl);

export function cluesIn(text: string, heading = ""): Clues {
  const marked = text.match(/`[^`\n]+`|\[[^[\]\n]+\]|\bforge \w+|\b\w+ forge\b/g) ?? [];
  const clues: Clues = {
    files: filesIn(text),
    names: new Set([heading, ...marked].flatMap(wordsIn)),
    sources: filesIn(heading),
    forges: [],
  };
  for (const [, label, value] of text.matchAll(LABELLED)) {
    const files = filesIn(value);
    if (label.toLowerCase() === "forge") clues.forges = clues.forges.concat(wordsIn(value));
    else clues.sources = clues.sources.concat(files.length > 0 ? files : (value.match(OTHER_FILE) ?? []));
  }
  return clues;
}
