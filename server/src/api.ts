// What the package exports to programs. docs/model.md describes it.

import { exportProject } from "./export/export";
import { decodeModel, encodeModel as encode } from "./export/model/binary";
import { buildModel } from "./export/model/model";
import type { Model } from "./export/model/types";
import { reportsOf } from "./export/report";
import type { Report } from "./export/report-types";
import { nodeWorld } from "./io/node/world";
import { portablePath } from "./io/paths";
import { openProject, type Project } from "./io/project";

export type { Model, ModelDocs, ModelErrorReason, ModelFile, ModelItem } from "./export/model/types";
export { FORMAT_VERSION, ModelError } from "./export/model/types";
export type { Report } from "./export/report-types";

async function open(paths: string[]): Promise<Project> {
  const project = await openProject(nodeWorld, paths);
  if (project.failures.length > 0) throw project.failures[0];
  return project;
}

/** The model of a file or a folder, as `dustdoc --json` gives it. Rejects if a file cannot be read. */
export async function extract(source: string): Promise<Model> {
  const project = await open([source]);
  return buildModel({ ...project, files: project.files.filter((file) => !file.syntax.refusal) });
}

/** The diagnostics of files and folders, as `dustdoc check --format json` gives them. */
export async function check(paths: string | string[]): Promise<Report[]> {
  const project = await open(typeof paths === "string" ? [paths] : paths.length > 0 ? paths : ["."]);
  return [...project.files, ...project.guides].flatMap((file) => reportsOf(project, file));
}

/** One file as a Markdown document or a standalone page. */
export async function weave(source: string, options: { format?: "markdown" | "html" } = {}): Promise<string> {
  const project = await open([source]);
  if (project.isFolder) throw new Error(`weave takes one file, and ${source} is a folder`);
  const { content } = await exportProject(project, options.format ?? "markdown");
  return String(content);
}

/** Writes one file as a folder of LaTeX, as `dustdoc --latex` does. Gives warnings of what that could not show. */
export async function exportLatex(
  source: string,
  folder: string,
  options: { review?: boolean } = {},
): Promise<string[]> {
  const project = await open([source]);
  project.isForReview = options.review;
  await exportProject(project, "latex", portablePath(folder));
  if (project.failures.length > 0) throw project.failures[0];
  return [...new Set(project.notices)];
}

/** Reads the contents of a JSON or a binary model. Throws a `ModelError`. */
export function readModel(data: Uint8Array | string): Model {
  return decodeModel(data);
}

/** The model in binary form, as `dustdoc --binary` gives it. */
export function encodeModel(model: Model): Uint8Array {
  return encode(model);
}
