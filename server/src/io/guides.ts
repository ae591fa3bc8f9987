// Reads Markdown files as guides.
import { GuideFile, isGuide } from "../model/guide/guide-file";
import type { Guide } from "../model/types";
import { withLineFeeds } from "../text/lines";
import { compareText } from "../text/strings";
import { cannot } from "./errors";
import { displayPath } from "./paths";
import { readText } from "./read";
import type { SourceOptions } from "./sources";

/** An exported reference opens so. Read back, it would repeat the docs of the day that it was written. */
const EXPORTED = /^# Documentation for `.+\.(?:ds|dust)`\r?\n/i;

export const isExported = (text: string): boolean => EXPORTED.test(text);

/** In order of path. A guide that cannot be read gets a notice, since no exit code depends on one. */
export function readGuides(paths: Iterable<string>, { known, unsaved }: SourceOptions, notices: string[]): Guide[] {
  return [...paths].sort(compareText).flatMap((path) => {
    try {
      const buffer = unsaved?.(path);
      const { text, notice } = buffer === undefined ? readText(path) : { text: buffer, notice: undefined };
      if (notice) notices.push(`${displayPath(path)}: ${notice}`);
      if (isExported(text)) return [];
      const previous = known?.(path);
      return isGuide(previous) && previous.text === withLineFeeds(text) ? previous : new GuideFile(path, text);
    } catch (error) {
      notices.push(cannot("read", path, error).message);
      return [];
    }
  });
}
