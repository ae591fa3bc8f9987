// Exports for the editor: the command line's code, on the editor's unsaved text.

import { posix } from "node:path";
import {
  type CancellationToken,
  LSPErrorCodes,
  ResponseError,
  type WorkDoneProgressReporter,
} from "vscode-languageserver";
import { plannedEvaluationOf } from "../../evaluate/computations";
import { startEvaluator } from "../../evaluate/evaluator";
import { exportProject } from "../../export/export";
import { Failure } from "../../io/errors";
import { DiskHost } from "../../io/input/host";
import { Inputs } from "../../io/input/inputs";
import { refuseSourceAsOutput } from "../../io/output/write";
import { openProject, type Progress, type Project, withTheirParts } from "../../io/project";
import { lint } from "../../lint/lint";
import { mainOf, mayCompute } from "../../model/paper";
import type { SourceFile } from "../../model/types";
import { Workspace } from "../../resolve/workspace";
import { isOnDisk, pathOfUri } from "../connection/convert";
import type { ExportParams, ExportResult } from "../protocol";
import { finishOnThread } from "../session/live-evaluation";
import type { Session } from "../session/session";

const TASKS = ["Reading", "Checking", "Linking", "Writing"];

export async function runExport(
  session: Session,
  params: ExportParams,
  token: CancellationToken,
  reporter: WorkDoneProgressReporter,
): Promise<ExportResult> {
  const cancellation = new AbortController();
  const cancel = (): void =>
    cancellation.abort(new ResponseError(LSPErrorCodes.RequestCancelled, "The export was cancelled."));
  if (token.isCancellationRequested) cancel();
  const listener = token.onCancellationRequested(cancel);
  let nextPause = 0;
  const progress: Progress = async (task, done, total) => {
    if (performance.now() >= nextPause) {
      reporter.report(
        Math.floor(((TASKS.indexOf(task) + done / total) * 100) / TASKS.length),
        `${task} ${done + 1}/${total}`,
      );
      // Lets the server answer other requests, and hear of a cancellation.
      await new Promise((resolve) => setTimeout(resolve));
      nextPause = performance.now() + 50;
    }
    cancellation.signal.throwIfAborted();
  };

  reporter.begin("Exporting", 0, undefined, true);
  try {
    const output = pathOfUri(params.output);
    if (!isOnDisk(output)) throw new Failure("an export can only be written to a disk");
    if (params.format !== "tangle") refuseSourceAsOutput(session.world.files, output, "Choose another name");
    const project = await projectOf(session, params.uri, progress);
    project.isForReview = params.review;
    await compute(project, cancellation.signal);
    const problems = await countProblems(project, progress);
    if (params.format === "pdf") reporter.report(50, "Typesetting");
    await exportProject(project, params.format, output, progress, cancellation.signal);
    const warnings = ["pdf", "latex", "tangle"].includes(params.format) ? project.notices : [];
    return {
      failures: project.failures.map((failure) => failure.message),
      ...(warnings.length > 0 && { warnings }),
      ...(problems > 0 && { problems }),
    };
  } catch (error) {
    throw error instanceof Failure ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  } finally {
    listener.dispose();
    reporter.done();
  }
}

/** Runs the project's computations ahead, on another thread, so that the server goes on answering. */
async function compute({ world: { threads }, workspace, files }: Project, signal: AbortSignal): Promise<void> {
  for (const file of files.filter(mayCompute))
    await finishOnThread(threads, plannedEvaluationOf(workspace, file), signal);
}

/** An open file in a copy of the session's workspace, which reads its own inputs and which edits cannot disturb. */
function projectAround({ world, workspace, host: live }: Session, file: SourceFile): Project {
  const inputs = new Inputs(world.files);
  const host = new DiskHost(inputs.files, world.assets, live.roots, () => {}, inputs.note);
  host.unsaved = live.unsaved;
  const copy = new Workspace(host);
  startEvaluator(copy, { run: world.threads.runJob });
  for (const other of [...workspace.files(), ...workspace.dependencyFiles()])
    if (workspace.isSeen(other.path)) copy.set(other);
  for (const guide of [...workspace.guides(), ...workspace.dependencyGuides()]) copy.set(guide);
  if (!copy.get(file.path)) copy.set(file, false);
  const root = posix.dirname(mainOf(file).path);
  return {
    world,
    inputs,
    workspace: copy,
    files: withTheirParts([mainOf(file)]),
    guides: [],
    root,
    isFolder: false,
    failures: [],
    notices: [],
  };
}

async function countProblems({ workspace, files }: Project, progress: Progress): Promise<number> {
  let count = 0;
  for (const [index, file] of files.entries()) {
    await progress("Checking", index, files.length);
    // A borrowed name is only advice, but it may have put a wrong number in what is exported.
    count += lint(workspace, file).filter(
      ({ severity, code, isLowered }) => severity !== "info" || isLowered || code === "borrowed-name",
    ).length;
  }
  return count;
}

async function projectOf(session: Session, uri: string, progress: Progress): Promise<Project> {
  const { workspace, buffers } = session;
  if (buffers.has(pathOfUri(uri))) await session.indexer.idle;
  const file = session.fileOf(uri);
  if (file) return projectAround(session, file);
  // A folder gets a workspace of its own, which edits during the export cannot disturb.
  return openProject(session.world, [pathOfUri(uri)], {
    progress,
    known: (path) => workspace.get(path),
    unsaved: (path) => buffers.get(path)?.document.getText(),
  });
}
