// The part of VS Code 1.97's paste API that we use. The extension also runs on older versions, whose types lack it.
import "vscode";

declare module "vscode" {
  export class DocumentDropOrPasteEditKind {
    static readonly Text: DocumentDropOrPasteEditKind;
    append(...parts: string[]): DocumentDropOrPasteEditKind;
  }

  export class DocumentPasteEdit {
    additionalEdit?: WorkspaceEdit;
    constructor(insertText: string, title: string, kind: DocumentDropOrPasteEditKind);
  }

  export interface DocumentPasteEditProvider {
    provideDocumentPasteEdits(
      document: TextDocument,
      ranges: readonly Range[],
      data: DataTransfer,
      context: { only?: DocumentDropOrPasteEditKind; triggerKind: number },
    ): Promise<DocumentPasteEdit[]>;
  }

  export namespace languages {
    export function registerDocumentPasteEditProvider(
      selector: DocumentSelector,
      provider: DocumentPasteEditProvider,
      metadata: { providedPasteEditKinds: DocumentDropOrPasteEditKind[]; pasteMimeTypes: string[] },
    ): Disposable;
  }
}
