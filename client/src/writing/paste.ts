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
  window,
} from "vscode";
import { withLineFeeds } from "../../../server/src/text/lines";
import { pasteText, takesMarkdown } from "../../../server/src/writing/paste";
import { type Change, type Editing, isEmpty, onLine } from "../../../server/src/writing/types";
import { addAsSnippets, isPaper, sourceOf } from "./editing";
import { picturesEdit } from "./pictures";
import type { Reconcilers } from "./reconcilers";

interface Clipboard {
  text: string;
  /** What the text's formatting comes to, if it has any. */
  markdown?: string;
  /** It was copied with nothing selected. */
  isWholeLine: boolean;
}

/** The other kind is Paste As, which only lists what could be pasted. */
const AUTOMATIC = 0;

export function registerPaste(reconcilers: Reconcilers): Disposable[] {
  const drop = languages.registerDocumentDropEditProvider("dpl", {
    async provideDocumentDropEdits(document, position, data) {
      const range = new Range(position, position);
      const additionalEdit =
        (await picturesEdit(document, range, data)) ??
        (data.get("text/uri-list") ? undefined : textEdit(document, [range], await clipboardOf(data)));
      return additionalEdit && Object.assign(new DocumentDropEdit(""), { additionalEdit });
    },
  });
  if (version.localeCompare("1.97", "en", { numeric: true }) < 0) return [drop];

  const kind = DocumentDropOrPasteEditKind.Text.append("dustdoc");
  const offer = (title: string, additionalEdit: WorkspaceEdit | undefined): DocumentPasteEdit[] =>
    additionalEdit ? [Object.assign(new DocumentPasteEdit("", title, kind), { additionalEdit })] : [];
  const paste = languages.registerDocumentPasteEditProvider(
    "dpl",
    {
      async provideDocumentPasteEdits(document, ranges, data, { triggerKind }) {
        const [editor, isBehind] = [window.activeTextEditor, reconcilers.pending(document)];
        // A word processor puts a picture of the copied text beside the text itself.
        const isText = data.get("text/plain") && data.get("text/html") && !data.get("text/uri-list");
        const pictures = isText ? undefined : await picturesEdit(document, ranges[0], data);
        if (pictures) return offer("Insert as a figure", pictures);
        const clipboard = await clipboardOf(data);
        if (isBehind && editor && triggerKind === AUTOMATIC && clipboard.text) {
          // The edit that is on its way will make VS Code drop this paste.
          reconcilers.send(editor, { kind: "command", run: (editing) => changesOf(editing, clipboard).changes });
          await reconcilers.pending(document);
          return [];
        }
        const unformatted = clipboard.markdown && textEdit(document, ranges, { ...clipboard, markdown: undefined });
        return [
          ...offer("Insert as prose", textEdit(document, ranges, clipboard)),
          ...offer("Insert as prose, without formatting", unformatted || undefined),
        ];
      },
    },
    {
      providedPasteEditKinds: [kind],
      pasteMimeTypes: ["text/plain", "text/html", "text/uri-list", "image/*", "files"],
    },
  );
  return [drop, paste];
}

async function clipboardOf(data: DataTransfer): Promise<Clipboard> {
  const [text = "", html, fromEditor] = await Promise.all(
    ["text/plain", "text/html", "vscode-editor-data"].map((type) => data.get(type)?.asString()),
  );
  // A browser's address bar copies an address as a link.
  const isFormatted = html && !fromEditor && /\s/.test(text.trim());
  return {
    text,
    markdown: isFormatted ? (await import("../../../server/src/writing/html")).markdownOf(html) : undefined,
    isWholeLine: /"isFromEmptySelection":true/.test(fromEditor ?? ""),
  };
}

/** `isPlain` if they are what the editor would do by itself. */
function changesOf(editing: Editing, clipboard: Clipboard): { changes: Change[]; isPlain: boolean } {
  const { source, selections, isPaper } = editing;
  // The editor puts a line that was copied whole above the cursor's, and deals lines out to as many cursors.
  const lines = clipboard.text.replace(/\r?\n$/, "").split(/\r?\n/);
  let isPlain = true;
  const changes = selections.map((selection, index): Change => {
    if (selections.length > 1 && lines.length === selections.length) return { range: selection, text: lines[index] };
    const range = clipboard.isWholeLine && isEmpty(selection) ? onLine(selection.start.line, 0) : selection;
    const markdown = takesMarkdown(source, range.start.line, clipboard.text, isPaper) ? clipboard.markdown : undefined;
    const change = pasteText(source, range, markdown ?? clipboard.text, isPaper);
    isPlain &&= !change && !markdown;
    const { range: replaced, text } = change ?? { range, text: markdown ?? withLineFeeds(clipboard.text) };
    return { range: replaced, text, select: [text.length, text.length] };
  });
  return { changes, isPlain };
}

function textEdit(document: TextDocument, ranges: readonly Range[], clipboard: Clipboard): WorkspaceEdit | undefined {
  if (!clipboard.text) return undefined;
  const editing = { source: sourceOf(document), selections: [...ranges], isPaper: isPaper(document) };
  const { changes, isPlain } = changesOf(editing, clipboard);
  return isPlain ? undefined : addAsSnippets(new WorkspaceEdit(), document, changes);
}
