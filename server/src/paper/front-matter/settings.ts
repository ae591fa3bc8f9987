// What a paper's front matter asks of its layout.
import { option } from "../../markdown/front-matter";
import { mainOf } from "../../model/paper";
import type { SourceFile } from "../../model/types";
import { flagOf, textOf } from "./field-values";

export interface Settings {
  /** Undefined when the paper leaves it to us. */
  toc: boolean | undefined;
  tocDepth: number;
  numberSections: boolean;
  paperSize: "a4" | "letter";
  /** A well-formed language tag, such as `en` or `pt-BR`. */
  language: string;
  /** The same, unless the paper leaves it to us. */
  namedLanguage: string | undefined;
  referencesTitle: string;
}

export const LANGUAGE_TAG = /^[a-z]{2,3}(?:-[a-z\d]+)*$/i;
export const LETTER = /^(?:us-?)?letter(?:paper)?$/i;

export function settingsOf(file: SourceFile): Settings {
  const { root } = mainOf(file).head.frontMatter;
  const text = (key: string): string => textOf(option(root, key)) ?? "";
  const namedLanguage = LANGUAGE_TAG.test(text("lang")) ? text("lang") : undefined;
  return {
    toc: flagOf(option(root, "toc") ?? option(root, "table-of-contents")),
    tocDepth: /^[1-6]$/.test(text("toc-depth")) ? Number(text("toc-depth")) : 3,
    numberSections: flagOf(option(root, "number-sections") ?? option(root, "numbersections")) ?? true,
    paperSize: LETTER.test(text("papersize")) ? "letter" : "a4",
    language: namedLanguage ?? "en",
    namedLanguage,
    referencesTitle: text("reference-section-title") || "References",
  };
}
