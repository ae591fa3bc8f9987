// What every source of completions gives.
import type { CompletionItem, MarkupContent } from "vscode-languageserver";
import type { Doc } from "../../model/types";
import type { Session } from "../session/session";

export interface DocContext {
  session: Session;
  doc: Doc;
}

export interface Choices {
  /** The text before the cursor that a choice replaces. */
  typed: string;
  items: CompletionItem[];
  isIncomplete?: boolean;
  /** In code, the word after the cursor may be the next operand, so the editor decides whether it is replaced. */
  keepsRest?: boolean;
}

export const MAX_CHOICES = 200;

export const markdown = (value: string): MarkupContent => ({ kind: "markdown", value });
