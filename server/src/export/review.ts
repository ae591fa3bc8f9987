// Makes the copy for reviewers, when an export asks for one.
import { reviewCopyOf } from "../compose/review";
import type { Document } from "../compose/types";
import { displayPath } from "../io/paths";
import type { Project } from "../io/project";

export function asAskedFor({ isForReview, notices }: Project, whole: Document): Document {
  if (!isForReview) return whole;
  const { document, mentions } = reviewCopyOf(whole);
  for (const { file, line, name } of mentions)
    notices.push(`${displayPath(file.path)}:${line}: the copy for review still names ${name} here`);
  return document;
}
