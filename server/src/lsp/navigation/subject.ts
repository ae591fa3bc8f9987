// What the cursor is on, for hover and go to definition.
import { texWithValues } from "../../evaluate/inline-value";
import type { Tex } from "../../markdown/typeset";
import { sourceSpanOf } from "../../model/mapped-doc";
import type { Located, SourceFile } from "../../model/types";
import { formulaOf } from "../../paper/formula";
import { type Key, keyUseAt } from "../../paper/key-uses";
import { builtinNamed } from "../../resolve/builtins";
import { fileMentioned } from "../../resolve/guides/files";
import { destinationOf, insteadOfItem, pathNamed, resolveLink, scopeOfDoc } from "../../resolve/links";
import { marksAt, occurrenceAt } from "../../resolve/occurrences";
import { type Anchor, anchorNear, anchorsOfItem } from "../../resolve/outline";
import { type Doubt, itemTarget, type Resolution, type Target, targetsOf } from "../../resolve/target";
import { pieceAt, visitTokens } from "../../syntax/tokens";
import { type Span, touches } from "../../text/span";
import { isKnownAt } from "../session/early-answers";
import type { Session } from "../session/session";

export type Subject = { span: Span } & (
  | { kind: "targets"; targets: Target[]; isCertain: boolean; doubt?: Doubt | undefined; anchor?: Anchor | undefined }
  | { kind: "key"; key: Key }
  | { kind: "file"; path: string; anchor?: string | undefined }
  | { kind: "math"; formula: Tex }
);

export function subjectAt(session: Session, file: SourceFile, offset: number): Subject | undefined {
  const { workspace } = session;
  if (!isKnownAt(session, file, offset)) return undefined;
  const occurrence = occurrenceAt(workspace, file, offset);
  const inMark = marksAt(file, offset)
    .map((at) => markSubject(session, at))
    .find(Boolean);
  const named = occurrence && resolved(occurrence, occurrence.resolution);
  // On the last segment of a link, the whole link knows more: its anchor.
  const leadsToAnchor =
    inMark?.kind === "targets" &&
    inMark.anchor &&
    named?.targets[0]?.kind === "item" &&
    named.targets[0].item === inMark.anchor.at.doc.owner;
  if (named) return leadsToAnchor ? { ...named, anchor: inMark.anchor } : named;
  if (file.kind === "guide") return inMark;
  const use = file.comments.some((doc) => touches(doc, offset)) && keyUseAt(workspace, file, offset);
  if (use) return { kind: "key", span: use, key: use.key };
  return inMark ?? (occurrence ? undefined : keywordAt(file, offset));
}

function resolved(span: Span, resolution: Resolution): Extract<Subject, { kind: "targets" }> | undefined {
  return resolution.kind === "missing"
    ? undefined
    : {
        kind: "targets",
        span,
        targets: targetsOf(resolution),
        isCertain: resolution.kind === "found",
        doubt: resolution.kind === "ambiguous" ? resolution.doubt : undefined,
      };
}

function markSubject({ workspace }: Session, at: Located): Subject | undefined {
  const { mark, doc } = at;
  const span = sourceSpanOf(at);
  if (mark.kind === "math" && doc.file.kind !== "guide")
    return { kind: "math", span, formula: formulaOf({ ...at, mark }, texWithValues(workspace, { ...at, mark })) };
  const part = mark.kind === "include" && doc.file.paper?.inclusionAt(at)?.part;
  if (part) return { kind: "file", span, path: part.path, anchor: undefined };
  let destination = destinationOf(mark)?.destination;
  if (destination?.kind === "item") {
    const subject = resolved(span, resolveLink(workspace, scopeOfDoc(doc), destination));
    const [target] = subject?.targets ?? [];
    const wanted = destination.anchor?.text;
    const anchors = wanted !== undefined && target?.kind === "item" ? anchorsOfItem(target.item) : [];
    if (subject) return { ...subject, anchor: anchors.find(({ name }) => name === wanted) };
    destination = insteadOfItem(workspace, doc.file, mark, destination);
  }
  if (doc.file.kind === "guide") {
    // The editor follows a Markdown file's ordinary links itself.
    const path =
      destination?.kind === "file" && destination.isMention && fileMentioned(workspace, doc.file, destination.path);
    return path ? { kind: "file", span, path } : undefined;
  }
  const anchor = destination?.kind === "anchor" && anchorNear(doc, destination.anchor);
  if (anchor) return { kind: "key", span, key: { kind: "anchor", anchor } };
  if (destination?.kind !== "file") return undefined;
  const path = pathNamed(workspace, doc.file, destination.path);
  return path && workspace.host.exists(path) ? { kind: "file", span, path, anchor: destination.anchor } : undefined;
}

/** A keyword or a regime. The word `bind` stands for its bind, which has no name to point at. */
function keywordAt(file: SourceFile, offset: number): Subject | undefined {
  const piece = pieceAt(file.syntax, offset);
  if (!piece) return undefined;
  let subject: Subject | undefined;
  visitTokens(
    file.syntax,
    { start: Math.max(piece.start, offset - 12), end: Math.min(piece.end, offset + 12) },
    {
      name() {},
      token(start, end, tokenClass) {
        if (!touches({ start, end }, offset) || (tokenClass !== "keyword" && tokenClass !== "regime")) return;
        const item = file.itemAround(start);
        const builtin = builtinNamed(file.text.slice(start, end));
        const isNameless = item?.nameSpan.start === start && item.kind === "bind";
        const target: Target | undefined = isNameless ? itemTarget(item) : builtin && { kind: "builtin", builtin };
        if (target) subject = { kind: "targets", span: { start, end }, targets: [target], isCertain: true };
      },
    },
  );
  return subject;
}
