// Reads and parses sources and guides, on two threads when there is enough to repay the second.
import { parseFile, refusalOf } from "../../model/file";
import type { SourceFile } from "../../model/types";
import { prepare } from "../../syntax/parse";
import { withLineFeeds } from "../../text/lines";
import { compareText } from "../../text/strings";
import { cannot, type Failure } from "../errors";
import { displayPath } from "../paths";
import { type Files, type ParserThread, statusOf, type World } from "../world";
import type { Decoded } from "./decode";
import { readText, startParser } from "./read";

export interface SourceOptions {
  /** Files that are already parsed, used when their text is the same. */
  known?: (path: string) => SourceFile | undefined;
  /** The text of an editor's buffer, which wins over the disk. */
  unsaved?: (path: string) => string | undefined;
  /** Told how many bytes there are to parse, before the parser is loaded. */
  beforeParsing?: ((bytes: number) => void) | undefined;
}

export type Source = { path: string; file: SourceFile; notice: string | undefined } | { path: string; error: unknown };

const MIN_BYTES_FOR_A_THREAD = 1_000_000;
const FILES_AHEAD = 16;
/** These are parsed here, in the time that the thread takes to start. */
const FILES_WHILE_IT_STARTS = 3;

/** Gives the sources in the order of `paths`. */
export async function* readSources(
  { files, assets, threads }: World,
  paths: string[],
  options: SourceOptions,
): AsyncGenerator<Source> {
  const bytes = paths.reduce((sum, path) => sum + (options.known?.(path) ? 0 : (statusOf(files, path)?.size ?? 0)), 0);
  options.beforeParsing?.(bytes);
  const isLarge = paths.length > 1 && bytes >= MIN_BYTES_FOR_A_THREAD;
  const thread = isLarge ? threads.startParser() : undefined;
  try {
    const begun = paths
      .slice(0, thread ? FILES_AHEAD : 1)
      .map((path, index) =>
        begin(files, path, options, index < FILES_WHILE_IT_STARTS && paths.length > FILES_AHEAD ? undefined : thread),
      );
    await startParser(assets);
    for (let next = begun.length; begun.length > 0; next++) {
      const finish = begun.shift() as Finish;
      if (next < paths.length) begun.push(begin(files, paths[next], options, thread));
      const source = await finish();
      // Docs are otherwise parsed on first use, and by then the thread would stand idle.
      if (thread && "file" in source) source.file.marks();
      yield source;
    }
  } finally {
    thread?.stop();
  }
}

type Finish = () => Promise<Source>;

/** Reads a file and sends it to the thread. The function that it gives does the rest. */
function begin(files: Files, path: string, options: SourceOptions, thread: ParserThread | undefined): Finish {
  let decoded: Decoded;
  try {
    decoded = currentText(files, path, options);
  } catch (error) {
    return async () => ({ path, error });
  }
  const text = withLineFeeds(decoded.text);
  const { notice } = decoded;
  const previous = options.known?.(path);
  if (previous?.text === text) return async () => ({ path, file: previous, notice });

  const prepared = refusalOf(text) ? undefined : prepare(text);
  const trees = prepared && thread?.parse(prepared.sources);
  return async () => {
    try {
      if (prepared) prepared.trees = await trees;
      return { path, file: parseFile(path, text, undefined, prepared), notice };
    } catch (error) {
      return { path, error };
    }
  };
}

function currentText(files: Files, path: string, { unsaved }: SourceOptions): Decoded {
  const text = unsaved?.(path);
  return text === undefined ? readText(files, path) : { text };
}

/** An exported reference opens so. Read back, it would repeat the docs of the day that it was written. */
export const isExported = (text: string): boolean => /^# Documentation for `.+\.(?:ds|dust)`\r?\n/i.test(text);

/** In order of path. A file that cannot be read gets a notice, since no exit code depends on one. */
export function readMarkdown(
  files: Files,
  paths: Iterable<string>,
  options: SourceOptions,
  notices: string[],
  unread: Failure[] = [],
): SourceFile[] {
  return [...paths].sort(compareText).flatMap((path) => {
    try {
      const { text, notice } = currentText(files, path, options);
      if (notice) notices.push(`${displayPath(path)}: ${notice}`);
      if (isExported(text)) return [];
      const previous = options.known?.(path);
      return previous?.text === withLineFeeds(text) ? previous : parseFile(path, text);
    } catch (error) {
      unread.push(cannot("read", path, error));
      notices.push(unread[unread.length - 1].message);
      return [];
    }
  });
}
