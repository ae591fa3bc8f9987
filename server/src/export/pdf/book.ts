// Exports a folder as a book. A chapter that cannot be read or set is reported, and the rest is still made.
import { composeBook } from "../../compose/book";
import { missingChapters } from "../../compose/reading-order";
import type { Document } from "../../compose/types";
import { Failure } from "../../io/errors";
import { displayPath } from "../../io/paths";
import type { Project } from "../../io/project";
import { isBinary } from "../../model/file";
import type { SourceFile } from "../../model/types";
import { messageOf } from "../../text/strings";
import { renderPdf } from "./pdf";

type Render = (project: Project, document: Document, signal?: AbortSignal) => Promise<Uint8Array>;

export async function pdfBook(project: Project, signal?: AbortSignal, set: Render = renderPdf): Promise<Uint8Array> {
  const { workspace, root, failures, notices } = project;
  const files = [...project.files, ...project.guides];
  const broken = new Map<SourceFile, string>(
    files.flatMap((file) => (isBinary(file.text) ? [[file, "it is a binary file"] as const] : [])),
  );
  const attempt = async (some: SourceFile[], within: Project): Promise<Uint8Array> => {
    const explained = new Map([...broken].map(([file, cause]) => [file, `${file.name} is left out: ${cause}.`]));
    const book = composeBook(workspace, root, some, explained);
    if (!book) throw new Failure(`${displayPath(root)} holds no guide, paper or source to make a book of`);
    return set(within, book, signal);
  };
  /** Typst stops at its first error and does not say where, so this halves the book until the error stands alone. */
  const findBroken = async (some: SourceFile[], error: unknown): Promise<void> => {
    signal?.throwIfAborted();
    if (some.length === 1) broken.set(some[0], messageOf(error));
    else
      for (const half of [some.slice(0, some.length >> 1), some.slice(some.length >> 1)])
        if (composeBook(workspace, root, half, new Map(half.map((file) => [file, ""]))))
          await attempt(half, { ...project, notices: [] }).catch((again) => findBroken(half, again));
  };

  const before = notices.length;
  const pdf = await attempt(files, project).catch(async (error) => {
    const known = broken.size;
    if (files.length > 1) await findBroken(files, error);
    if (broken.size === known) throw error;
    notices.length = before;
    return attempt(files, project);
  });
  for (const [file, cause] of broken)
    failures.push(new Failure(`${displayPath(file.path)} is left out of the book: ${cause}`));
  for (const { path, listedIn } of missingChapters(workspace, root, files))
    failures.push(new Failure(`${displayPath(path)} is listed in ${listedIn}, but is not there or is not read`));
  for (const failure of project.unreadMarkdown ?? []) {
    notices.splice(notices.indexOf(failure.message), 1);
    failures.push(failure);
  }
  return pdf;
}
