// All that the program can do outside itself. It is handed in: Node's for users, and one in memory for tests.
import type { Job, Outcome } from "../evaluate/run/job";
import type { PackedTrees } from "../syntax/packed";

export interface World {
  files: Files;
  assets: Assets;
  threads: Threads;
}

export type Content = string | Uint8Array;
export type EntryKind = "file" | "folder" | "link" | "other";

export interface Status {
  kind: Exclude<EntryKind, "link">;
  size: number;
  /** In milliseconds since 1970. */
  modified: number;
  mode: number;
}

/** Paths are absolute and have forward slashes. What cannot be done throws an error with Node's `code`. */
export interface Files {
  exists(path: string): boolean;
  /** What has this very name, without following a link. */
  kindOf(path: string): EntryKind | undefined;
  status(path: string): Status;
  /** Follows every link, and gives each name in the case that the disk has it in. */
  realPath(path: string): string;
  list(folder: string): { name: string; kind: EntryKind }[];
  read(path: string): Buffer;
  /** `wx` fails if the file exists, and `a` adds to its end. */
  write(path: string, content: Content, options?: { flag?: "wx" | "a"; mode?: number | undefined }): void;
  rename(from: string, to: string): void;
  /** Removes a file or an empty folder, if it is there. */
  remove(path: string): void;
  /** Makes the folders above it too. */
  makeFolder(path: string): void;
  /** Reports changes to a folder's own entries. `isMoved` is set when one came or went. */
  watch(
    folder: string,
    changed: (name: string | null, isMoved: boolean) => void,
    failed: (error: Error) => void,
  ): Watch;
}

export interface Watch {
  close(): void;
}

/** The product's own templates, styles, fonts and WASM, by their names under `dist/assets`. */
export interface Assets {
  bytes(name: string): Buffer<ArrayBuffer>;
  text(name: string): string;
  /** The names in one of their folders, in order. */
  list(folder: string): string[];
  /** Where an editor can open one. */
  pathOf(name: string): string;
}

export interface Threads {
  /** Runs a job at once, with a stack that is deep enough for the limit on calls. */
  runJob(job: Job): Outcome;
  /** The same within a budget of steps, or nothing if the job needs more. */
  runBriefly(job: Job, budget: { steps: number }): Outcome | undefined;
  startEvaluation(): EvaluationThread;
  startParser(): ParserThread;
  /** Starts one of our scripts on a thread, which ends with its answer. Rejects as soon as the signal aborts. */
  ask(script: string, request: unknown, signal?: AbortSignal): Promise<unknown>;
}

export interface EvaluationThread {
  readonly isAlive: boolean;
  /** One job at a time. After `stop`, there is no answer. */
  run(job: Job, answer: (outcome: Outcome) => void): void;
  stop(): void;
}

export interface ParserThread {
  /** Answers in order. It only saves time: without an answer, the caller parses for itself. */
  parse(sources: string[]): Promise<PackedTrees | undefined>;
  stop(): void;
}

/** Nothing for a path that leads nowhere, or that may not be looked at. */
export function statusOf(files: Files, path: string): Status | undefined {
  try {
    return files.exists(path) ? files.status(path) : undefined;
  } catch {
    return undefined;
  }
}

export const isFolder = (files: Files, path: string): boolean => statusOf(files, path)?.kind === "folder";

/** Changes when the file does. */
export const stampOf = ({ modified, size }: Status): string => `${modified} ${size}`;

/** Where a path leads through any symbolic links, or the path itself if it leads nowhere. */
export function realPath(files: Files, path: string): string {
  try {
    return files.realPath(path);
  } catch {
    return path;
  }
}
