// Finishes what Enter typed. The key stays the editor's own, so the new line is there at once and no later key can
// overtake it. The list marker or the indentation is added afterwards.
import {
  type Disposable,
  type Position,
  Range,
  type TextDocument,
  type TextDocumentChangeEvent,
  window,
  workspace,
} from "vscode";
import { docLineAt } from "../../../server/src/writing/doc-line";
import { afterEnter } from "../../../server/src/writing/enter";
import type { EditQueue } from "./edit-queue";
import { sourceOf } from "./editing";

/** The rules in language-configuration.json add the marker, unless the editor's colouring has fallen behind. */
const ENTER = /^\r?\n[ \t]*(\/\/[/!] |\* )?$/;

interface Typed {
  at: Position;
  hasMarker: boolean;
  carried: string;
}

export function registerEnter(queue: EditQueue): Disposable[] {
  let last: { document: TextDocument; breaks: Typed[] } | undefined;
  return [
    workspace.onDidChangeTextDocument((event) => {
      const { document, contentChanges, reason } = event;
      if (document.languageId === "dpl" && contentChanges.length > 0)
        last = { document, breaks: reason === undefined ? breaksIn(event) : [] };
    }),
    // Formatting, saving and reverting add lines too. Only Enter takes the cursor along.
    window.onDidChangeTextEditorSelection(({ textEditor: editor, selections }) => {
      const { document } = editor;
      if (last?.document !== document || editor !== window.activeTextEditor) return;
      const source = sourceOf(document);
      const breaks = last.breaks.filter(
        ({ at }) =>
          selections.some(({ active }) => active.isEqual(at)) && (queue.isBusy || docLineAt(source, at.line - 1)),
      );
      last = undefined;
      if (breaks.length === 0) return;
      void queue.run({
        editor,
        places: breaks.map(({ at }) => new Range(at, at)),
        joinsTyping: true,
        changesAt: (places) =>
          afterEnter(
            source,
            // A marker that has gone since was deleted on purpose.
            breaks
              .map((typed, index) => ({ ...typed, line: places[index].start.line }))
              .filter(({ hasMarker, line }) => !hasMarker || docLineAt(source, line)),
          ),
      });
    }),
  ];
}

function breaksIn({ document, contentChanges }: TextDocumentChangeEvent): Typed[] {
  // The editor has not yet heard that the cursors moved.
  const cursors = window.activeTextEditor?.selections ?? [];
  let shift = 0;
  return contentChanges
    .toSorted((a, b) => a.rangeOffset - b.rangeOffset)
    .flatMap(({ range, rangeOffset, rangeLength, text }) => {
      const offset = rangeOffset + shift + text.length;
      shift += text.length - rangeLength;
      const typed = ENTER.exec(text);
      if (!typed || !(typed[1] || cursors.some(({ start }) => start.isEqual(range.start)))) return [];
      const at = document.positionAt(offset);
      return {
        at,
        hasMarker: typed[1] !== undefined,
        carried: document.lineAt(at.line).text.slice(at.character).trim(),
      };
    });
}
