// Makes the links in docs clickable.
import type { DocumentLink, DocumentLinkParams } from "vscode-languageserver";
import { sourceSpanOf } from "../../model/mapped-doc";
import { destinationOf, pathNamed } from "../../resolve/links";
import { followLink } from "../../weave/addresses";
import { rangeOf } from "../connection/convert";
import type { Session } from "../session/session";
import { editorAddresses } from "./editor-addresses";

export function documentLinks(session: Session, { textDocument }: DocumentLinkParams): DocumentLink[] {
  const file = session.fileOf(textDocument.uri);
  const { workspace } = session;
  const weaving = { workspace, addresses: editorAddresses(session) };
  return (file?.marks() ?? []).flatMap((at) => {
    if (at.mark.kind === "include") {
      const part = at.doc.file.paper?.inclusionAt(at)?.part;
      return part
        ? { range: rangeOf(at.doc.file, sourceSpanOf(at, at.mark.path)), target: session.uriOf(part.path) }
        : [];
    }
    const written = destinationOf(at.mark);
    if (!written) return [];
    const { destination, target } = written;
    if (
      destination.kind === "file" &&
      !workspace.host.exists(pathNamed(workspace, at.doc.file, destination.path) ?? "")
    )
      return [];
    const link = followLink(weaving, at.doc, at.mark, destination);
    return link.kind === "live" && /^\w+:/.test(link.href)
      ? { range: rangeOf(at.doc.file, sourceSpanOf(at, target)), target: link.href }
      : [];
  });
}
