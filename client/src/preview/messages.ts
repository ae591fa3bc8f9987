// What the extension and the script in the preview say to each other. Lines are zero-based, and may be fractional.
import type { PreviewPatch } from "../../../server/src/lsp/protocol";

/** Kept by VS Code, so that the preview survives a reload of the window. */
export interface PreviewState {
  uri: string;
  isLocked: boolean;
  /** The source line at the top of the preview. */
  line: number;
}

export type ToPreview =
  | { kind: "patch"; patch: PreviewPatch }
  | { kind: "state"; state: PreviewState }
  | { kind: "scroll"; line: number }
  | { kind: "cursor"; line: number; isMarked: boolean; isEditing: boolean; reveal: boolean }
  | { kind: "back" }
  | { kind: "notice"; text: string };

export type FromPreview =
  | { kind: "ready" }
  | { kind: "scrolled"; line: number; movesEditor: boolean }
  /** A double click on `word`, which is likeliest at `line` and lies between `first` and `last`. `uri` names another part. */
  | { kind: "goToSource"; uri: string | undefined; line: number; first: number; last: number; word: string }
  /** A double click on a footnote or a cited work, which show far from where they are written. */
  | { kind: "goToId"; id: string }
  /** Whether a link within the page has been followed, and not yet gone back from. */
  | { kind: "history"; canGoBack: boolean }
  | { kind: "open"; href: string };
