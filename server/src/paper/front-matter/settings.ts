// What a paper's front matter asks of its layout.
import { option } from "../../markdown/front-matter";
import { mainOf } from "../../model/paper";
import type { SourceFile } from "../../model/types";
import { wordsInFrontMatter } from "../languages/own-words";
import type { Words } from "../languages/words";
import { flagOf, textOf } from "./field-values";

export interface Settings {
  /** Undefined when the paper leaves it to us. */
  toc: boolean | undefined;
  tocDepth: number;
  numberSections: boolean;
  paperSize: "a4" | "letter";
  /** A well-formed language tag, such as `en` or `pt-BR`. */
  language: string;
  words: Words;
  referencesTitle: string;
}

export const LETTER = /^(?:us-?)?letter(?:paper)?$/i;

/** `words` are given where the workspace has more to say of them than the file. */
export function settingsOf(file: SourceFile, given?: Words): Settings {
  const { root } = mainOf(file).head.frontMatter;
  const text = (key: string): string => textOf(option(root, key)) ?? "";
  const words = given ?? wordsInFrontMatter(root);
  return {
    toc: flagOf(option(root, "toc") ?? option(root, "table-of-contents")),
    tocDepth: /^[1-6]$/.test(text("toc-depth")) ? Number(text("toc-depth")) : 3,
    numberSections: flagOf(option(root, "number-sections") ?? option(root, "numbersections")) ?? true,
    paperSize: LETTER.test(text("papersize")) ? "letter" : "a4",
    language: words.language ?? "en",
    words,
    referencesTitle: text("reference-section-title") || words.of("References"),
  };
}
