// Every export, for the command line and the editor alike.

import { Failure } from "../io/errors";
import { readText } from "../io/input/read";
import { type Content, refuseSourceAsOutput, writeOutput } from "../io/output/write";
import { displayPath } from "../io/paths";
import { noteIfEmpty, type Progress, type Project, withoutRefusedOrThrow } from "../io/project";
import { MARKDOWN_EXTENSION } from "../model/markdown-file";
import { stylingOf } from "../paper/citation-styles/styled-citations";
import { fallbackOf } from "../resolve/fallback";
import { withLineFeeds } from "../text/lines";
import { htmlDocument, markdownDocument } from "./document";
import { buildModel, modelJson } from "./model/model";
import { compilerNotices, refuseTangleOver, tangle } from "./tangle";

export type Format = "markdown" | "html" | "json" | "binary" | "pdf" | "latex" | "tangle";

export interface Exported {
  /** The result, when there was no output to write it to. */
  content?: Content;
  /** For a folder of output, how many of its files changed. */
  changed?: number;
}

export const LATEX_NEEDS_OUTPUT = "--latex writes a folder, so give an <output>";

/** Why a folder cannot be exported this way, if it cannot. */
export function folderProblem(format: Format, hasOutput: boolean): string | undefined {
  if (format === "latex" || format === "tangle")
    return `${format === "tangle" ? "" : "--"}${format} takes one file, not a folder`;
  return hasOutput || (format !== "markdown" && format !== "html")
    ? undefined
    : "a folder is exported into a folder, so give an <output>";
}

/** Throws a `Failure` if nothing could be written. Files that failed alone are added to the project's failures. */
export async function exportProject(
  whole: Project,
  format: Format,
  output?: string,
  progress?: Progress,
  signal?: AbortSignal,
): Promise<Exported> {
  const project = withoutRefusedOrThrow(whole);
  if (output !== undefined && format !== "tangle") refuseSourceAsOutput(project.world.files, output);
  const showsGuides = format !== "json" && format !== "binary";
  if (format !== "pdf" && (!showsGuides || project.guides.length === 0)) noteIfEmpty(project);
  const problem = project.isFolder && folderProblem(format, output !== undefined);
  if (problem) throw new Failure(problem);
  if (output !== undefined) noteInputs(project, output);
  if (showsGuides && format !== "tangle") noteUnusedStyles(project);
  if (project.isFolder && output !== undefined && (format === "markdown" || format === "html")) {
    const { writeSite } = await import("./site/site");
    return { changed: await writeSite(project, format, output, progress, signal) };
  }
  if (showsGuides) failForLostParts(project);
  if (format === "latex") {
    if (output === undefined) throw new Failure(LATEX_NEEDS_OUTPUT);
    const { writeLatex } = await import("./latex/latex");
    return { changed: await writeLatex(project, project.files[0], output, signal) };
  }
  const content = await render(project, format, output, signal);
  signal?.throwIfAborted();
  if (output === undefined) return { content };
  await writeOutput(project, output, content);
  return {};
}

/** The document is still written, but it is not whole. */
function failForLostParts({ files, failures }: Project): void {
  for (const file of files.filter(({ part }) => part?.number === 0))
    for (const { problem } of file.paper?.inclusions ?? [])
      if (problem)
        failures.push(
          new Failure(`${displayPath(file.path)} is exported without a part. ${problem.replace(/\.$/, "")}`),
        );
}

/** What an export may have from an editor's buffer or from a cache, without reading a file. */
function noteInputs({ workspace, inputs, files, guides }: Project, output: string): void {
  for (const file of [...files, ...guides]) {
    inputs.note(file.path, "content");
    workspace.packageOf(file);
  }
  // Every guide near a file is searched, but only those that describe its items are its inputs.
  if (MARKDOWN_EXTENSION.test(output))
    for (const item of files.flatMap((file) => file.items))
      inputs.note(fallbackOf(workspace, item)?.doc.file.path ?? item.file.path, "content");
}

/** It is only advice in `check`, but the result would be sent to a journal in the wrong style. */
function noteUnusedStyles({ workspace, files, notices }: Project): void {
  for (const file of files) {
    const problem = file.part?.number ? undefined : stylingOf(workspace, file).finding;
    if (problem) notices.push(`${displayPath(file.path)}: ${problem.message}`);
  }
}

async function render(
  project: Project,
  format: Exclude<Format, "latex">,
  output: string | undefined,
  signal?: AbortSignal,
): Promise<Content> {
  const [file] = project.files;
  switch (format) {
    case "markdown":
      return markdownDocument(project, file, output);
    case "html":
      return htmlDocument(project, file, output);
    case "json":
      return modelJson(buildModel(project));
    case "binary":
      return (await import("./model/binary")).encodeModel(buildModel(project));
    case "pdf":
      return project.isFolder
        ? (await import("./pdf/book")).pdfBook(project, signal)
        : (await import("./pdf/pdf")).pdfDocument(project, file, signal);
    case "tangle": {
      if (output !== undefined) refuseTangleOver(project.world.files, file, output);
      for (const notice of compilerNotices(project.workspace, file)) project.notices.push(notice);
      const saved = project.workspace.host.exists(file.path) ? readText(project.world.files, file.path).text : "";
      return tangle(file, withLineFeeds(saved) === file.text ? saved : file.text);
    }
  }
}
