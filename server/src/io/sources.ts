// Reads and parses a list of sources, on two threads when there is enough to repay the second.
import { statSync } from "node:fs";
import { parseFile, refusalOf } from "../model/file";
import type { SourceFile } from "../model/types";
import { prepare } from "../syntax/parse";
import { withLineFeeds } from "../text/lines";
import type { Decoded } from "./decode";
import { ParserThread } from "./parser-thread";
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
export async function* readSources(paths: string[], options: SourceOptions): AsyncGenerator<Source> {
  const bytes = paths.reduce((sum, path) => sum + (options.known?.(path) ? 0 : sizeOf(path)), 0);
  options.beforeParsing?.(bytes);
  const isLarge = paths.length > 1 && bytes >= MIN_BYTES_FOR_A_THREAD;
  const thread = isLarge ? new ParserThread() : undefined;
  try {
    const begun = paths
      .slice(0, thread ? FILES_AHEAD : 1)
      .map((path, index) =>
        begin(path, options, index < FILES_WHILE_IT_STARTS && paths.length > FILES_AHEAD ? undefined : thread),
      );
    await startParser();
    for (let next = begun.length; begun.length > 0; next++) {
      const finish = begun.shift() as Finish;
      if (next < paths.length) begun.push(begin(paths[next], options, thread));
      const source = await finish();
      // Docs are otherwise parsed on first use, and by then the thread would stand idle.
      if (thread && "file" in source) source.file.marks();
      yield source;
    }
  } finally {
    thread?.stop();
  }
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

type Finish = () => Promise<Source>;

/** Reads a file and sends it to the thread. The function that it gives does the rest. */
function begin(path: string, { known, unsaved }: SourceOptions, thread: ParserThread | undefined): Finish {
  let decoded: Decoded;
  try {
    const buffer = unsaved?.(path);
    decoded = buffer === undefined ? readText(path) : { text: buffer };
  } catch (error) {
    return async () => ({ path, error });
  }
  const text = withLineFeeds(decoded.text);
  const { notice } = decoded;
  const previous = known?.(path);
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
