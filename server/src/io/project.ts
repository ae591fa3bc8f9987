// Loads the files and folders that a command was given.

import { posix } from "node:path";
import { startEvaluator } from "../evaluate/evaluator";
import { isGuide } from "../model/markdown-file";
import { filesWith } from "../model/paper";
import type { Guide, SourceFile } from "../model/types";
import { joinParts } from "../resolve/parts";
import { Workspace } from "../resolve/workspace";
import { compareText } from "../text/strings";
import { cannot, type Failure } from "./errors";
import { loadDependencies } from "./input/dependencies";
import { SourceTree } from "./input/discover";
import { DiskHost, surroundingsOf } from "./input/host";
import { Inputs, type Use } from "./input/inputs";
import { loadNeighbours } from "./input/neighbours";
import { readMarkdown, readSources, type SourceOptions } from "./input/sources";
import { displayPath, portablePath } from "./paths";
import type { World } from "./world";

/** What one command or export works on. */
export interface Project {
  world: World;
  inputs: Inputs;
  workspace: Workspace;
  /** The sources and papers that were asked for, in order of path, and their parts. The workspace may hold their neighbours too. */
  files: SourceFile[];
  /** The guides in the folders that were asked for, in order of path. */
  guides: Guide[];
  /** The first path if it is a folder, and otherwise that file's folder. */
  root: string;
  isFolder: boolean;
  /** Files that could not be read. The others are all here. */
  failures: Failure[];
  /** These have a notice, and are failures only for a book. */
  unreadMarkdown?: Failure[];
  notices: string[];
  /** A PDF or LaTeX of it is to be an anonymous copy for reviewers. */
  isForReview?: boolean | undefined;
}

/** Called before each step of a long job. It may wait, and it may throw to cancel. */
export type Progress = (task: string, done: number, total: number) => void | Promise<void>;

export interface OpenOptions extends SourceOptions {
  progress?: Progress | undefined;
  /** Loads, beside a file that is given alone, all that its examples need to run. */
  runsExamples?: boolean;
  /** Told of each file just before it is looked for or read. */
  onUse?: (path: string, use: Use) => void;
}

export async function openProject(world: World, given: string[], options: OpenOptions = {}): Promise<Project> {
  const inputs = new Inputs(world.files, options.onUse);
  const failures: Failure[] = [];
  const notices: string[] = [];
  const folders: string[] = [];
  const loneFiles: string[] = [];
  for (const path of given.map(portablePath)) {
    try {
      (world.files.status(path).kind === "folder" ? folders : loneFiles).push(path);
    } catch (error) {
      failures.push(cannot("read", path, error));
    }
  }

  const paths = new Set(loneFiles);
  const guidePaths = new Set<string>();
  for (const finding of folders.flatMap((folder) => [...new SourceTree(inputs.files, folder).walk()])) {
    if (finding.kind === "source") paths.add(finding.path);
    else if (finding.kind === "guide" && !paths.has(finding.path)) guidePaths.add(finding.path);
    else if (finding.kind === "failure") failures.push(finding.failure);
    else if (finding.kind === "notice") notices.push(finding.message);
  }

  const surroundings = [
    ...new Map(loneFiles.map((path) => surroundingsOf(world.files, path)).map((place) => [place.root, place])).values(),
  ];
  const host = new DiskHost(
    inputs.files,
    world.assets,
    [...folders, ...surroundings.map(({ root }) => root)],
    (message) => notices.push(message),
    inputs.note,
  );
  const workspace = new Workspace(host);
  startEvaluator(workspace, { run: world.threads.runJob });
  const files: SourceFile[] = [];
  let done = 0;
  for await (const source of readSources({ ...world, files: inputs.files }, [...paths].sort(compareText), options)) {
    await options.progress?.("Reading", done++, paths.size);
    if ("error" in source) {
      failures.push(cannot("read", source.path, source.error));
      continue;
    }
    const { path, file, notice } = source;
    if (notice && !file.syntax.refusal) notices.push(`${displayPath(path)}: ${notice}`);
    workspace.set(file);
    files.push(file);
  }
  const unreadMarkdown: Failure[] = [];
  const markdown = readMarkdown(inputs.files, guidePaths, options, notices, unreadMarkdown);
  for (const file of markdown) workspace.set(file);
  notices.push(...(await loadDependencies({ ...world, files: inputs.files }, host, workspace, options)));
  joinParts(workspace);
  const current = (read: SourceFile[]): SourceFile[] => read.map((file) => workspace.get(file.path) ?? file);
  const asked = [...current(files), ...current(markdown).filter((file) => !isGuide(file))];
  if (folders.length > 0) asked.sort((a, b) => compareText(a.path, b.path));
  const lone = withTheirParts(asked.filter(({ path }) => loneFiles.includes(path)));
  loadNeighbours(world.files, workspace, surroundings, lone, options.runsExamples === true);
  return {
    world,
    inputs,
    workspace,
    files: withTheirParts(asked),
    guides: current(markdown).filter(isGuide),
    root: folders[0] ?? posix.dirname(portablePath(given[0])),
    isFolder: folders.length > 0,
    failures,
    unreadMarkdown,
    notices,
  };
}

/** Each path once, with the parts that were not asked for last. */
export function withTheirParts(files: SourceFile[]): SourceFile[] {
  const all = new Map(files.map((file) => [file.path, file]));
  for (const file of files) for (const part of filesWith(file)) if (!all.has(part.path)) all.set(part.path, part);
  return [...all.values()];
}

/** A file past a limit is a failure. One that is not DPL at all is only that when it was asked for by name. */
export function withoutRefused(project: Project): Project {
  const files = project.files.filter(({ syntax: { refusal }, path }) => {
    if (!refusal) return true;
    if (refusal.isForeign && project.isFolder) project.notices.push(`${displayPath(path)}: ${refusal.message}`);
    else project.failures.push(cannot("read", path, refusal.message));
    return false;
  });
  return { ...project, files };
}

/** As `withoutRefused`, for an export: when its one file cannot be read, there is nothing to write. */
export function withoutRefusedOrThrow(whole: Project): Project {
  const project = withoutRefused(whole);
  if (!project.isFolder && project.files.length === 0) throw project.failures.pop();
  return project;
}

/** A run over nothing must not look like a run that found nothing wrong. */
export function noteIfEmpty({ files, failures, notices, root }: Project): void {
  if (files.length === 0 && failures.length === 0)
    notices.push(`found no files to read: ${displayPath(root)} holds no DPL sources (.ds, .dust or .dpaper).`);
}
