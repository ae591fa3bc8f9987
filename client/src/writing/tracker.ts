// Follows ranges of a document through its edits.
import { type Disposable, Range, type TextDocument, type TextDocumentContentChangeEvent, workspace } from "vscode";

export class Tracker implements Disposable {
  hasSeenUndo = false;
  private readonly spans: { start: number; end: number; grows: boolean }[] = [];
  private readonly subscription: Disposable;

  constructor(private readonly document: TextDocument) {
    this.subscription = workspace.onDidChangeTextDocument((event) => {
      if (event.document !== document) return;
      this.hasSeenUndo ||= event.reason !== undefined;
      for (const change of event.contentChanges) {
        for (const span of this.spans) {
          span.start = moved(span.start, change, false);
          span.end = moved(span.end, change, span.grows);
        }
      }
    });
  }

  dispose(): void {
    this.subscription.dispose();
  }

  /** Gives where the range is now. What is typed at its end stays outside it, unless it `grows`. */
  follow({ start, end }: Range, grows = false): () => Range {
    const { document } = this;
    const span = { start: document.offsetAt(start), end: document.offsetAt(end), grows };
    this.spans.push(span);
    return () => new Range(document.positionAt(span.start), document.positionAt(span.end));
  }
}

function moved(
  offset: number,
  { rangeOffset, rangeLength, text }: TextDocumentContentChangeEvent,
  isPushed: boolean,
): number {
  if (offset < rangeOffset || (offset === rangeOffset && !isPushed)) return offset;
  return Math.max(offset - rangeLength, rangeOffset) + text.length;
}
