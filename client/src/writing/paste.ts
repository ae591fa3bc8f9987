// Pasting and dropping into docs.
import {
  type DataTransfer,
  type Disposable,
  DocumentDropEdit,
  DocumentDropOrPasteEditKind,
  DocumentPasteEdit,
  languages,
  Range,
  type TextDocument,
  version,
  WorkspaceEdit,
} from "vscode";
import { pasteText } from "../../../server/src/writing/paste";
import { addAsSnippets, sourceOf } from "./editing";
import { picturesEdit } from "./pictures";

export function registerPaste(): Disposable[] {
  const drop = languages.registerDocumentDropEditProvider("dpl", {
    async provideDocumentDropEdits(document, position, data) {
      const ranges = [new Range(position, position)];
      const additionalEdit =
        (await picturesEdit(document, ranges[0], data)) ??
        (data.get("text/uri-list") ? undefined : await textEdit(document, ranges, data));
      return additionalEdit && Object.assign(new DocumentDropEdit(""), { additionalEdit });
    },
  });
  if (version.localeCompare("1.97", "en", { numeric: true }) < 0) return [drop];

  const kind = DocumentDropOrPasteEditKind.Text.append("dustdoc");
  const paste = languages.registerDocumentPasteEditProvider(
    "dpl",
    {
      async provideDocumentPasteEdits(document, ranges, data) {
        // A word processor puts a picture of the copied text beside the text itself.
        const isText = data.get("text/plain") && data.get("text/html") && !data.get("text/uri-list");
        const pictures = isText ? undefined : await picturesEdit(document, ranges[0], data);
        const additionalEdit = pictures ?? (await textEdit(document, ranges, data));
        const title = pictures ? "Insert as a figure" : "Insert as prose";
        return additionalEdit ? [Object.assign(new DocumentPasteEdit("", title, kind), { additionalEdit })] : [];
      },
    },
    {
      providedPasteEditKinds: [kind],
      pasteMimeTypes: ["text/plain", "text/uri-list", "image/*", "files"],
    },
  );
  return [drop, paste];
}

async function textEdit(
  document: TextDocument,
  ranges: readonly Range[],
  data: DataTransfer,
): Promise<WorkspaceEdit | undefined> {
  const text = await data.get("text/plain")?.asString();
  if (!text) return undefined;
  // The editor puts a line that was copied whole above the cursor's, and deals lines out to as many cursors.
  const isWholeLine = /"isFromEmptySelection":true/.test((await data.get("vscode-editor-data")?.asString()) ?? "");
  if (ranges.length > 1 && text.replace(/\r?\n$/, "").split("\n").length === ranges.length) return undefined;
  const places = ranges.map((range) =>
    isWholeLine && range.isEmpty ? new Range(range.start.line, 0, range.start.line, 0) : range,
  );
  const changes = places.map((range) => pasteText(sourceOf(document), range, text));
  if (!changes.some(Boolean)) return undefined;
  return addAsSnippets(
    new WorkspaceEdit(),
    document,
    changes.map((change, index) => change ?? { range: places[index], text }),
  );
}
