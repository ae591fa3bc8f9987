// Colours each name by what it resolves to, in code and in docs.
import {
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
  type SemanticTokensParams,
} from "vscode-languageserver";
import { keyUsesIn } from "../../paper/key-uses";
import { occurrencesIn } from "../../resolve/occurrences";
import { targetsOf } from "../../resolve/target";
import { visitTokens } from "../../syntax/tokens";
import type { Span } from "../../text/span";
import { APPEARANCES, appearanceOf, isDeprecated } from "../connection/kinds";
import type { Session } from "../session/session";

export const TOKEN_LEGEND: SemanticTokensLegend = {
  tokenTypes: [...new Set([...Object.values(APPEARANCES).map(({ token }) => token), "string", "number", "label"])],
  tokenModifiers: ["declaration", "readonly", "defaultLibrary", "documentation", "deprecated"],
};

const bitOf = (modifier: string): number => 1 << TOKEN_LEGEND.tokenModifiers.indexOf(modifier);

export function semanticTokens(session: Session, { textDocument }: SemanticTokensParams): SemanticTokens {
  const file = session.fileOf(textDocument.uri);
  const builder = new SemanticTokensBuilder();
  if (!file) return builder.build();
  const tokens: (Span & { type: string; modifiers: number })[] = [];

  for (const { start, end, resolution, name } of occurrencesIn(session.workspace, file)) {
    const [target] = name || resolution.kind === "found" ? targetsOf(resolution) : [];
    if (!target) continue;
    const flags = [
      name?.role === "declaration",
      target.kind === "item" && target.item.kind === "const",
      target.kind === "builtin",
      !name,
      resolution.kind === "found" && isDeprecated(target),
    ];
    tokens.push({
      start,
      end,
      type: appearanceOf(target).token,
      modifiers: flags.reduce((bits, flag, index) => bits | (Number(flag) << index), 0),
    });
  }
  for (const { start, end, key, isDefinition } of keyUsesIn(session.workspace, file)) {
    const modifiers = bitOf("documentation") | (isDefinition ? bitOf("declaration") : 0);
    tokens.push({
      start: key.kind === "macro" ? start - 1 : start,
      end,
      type: key.kind === "macro" ? "macro" : "label",
      modifiers,
    });
  }
  // VS Code has our TextMate grammar for these. Another editor may have no grammar for DPL.
  if (!session.client.isVsCode) {
    visitTokens(
      file.syntax,
      { start: 0, end: file.text.length },
      {
        name() {},
        token(start, end, tokenClass) {
          const type = tokenClass === "regime" ? "keyword" : tokenClass;
          if (TOKEN_LEGEND.tokenTypes.includes(type)) tokens.push({ start, end, type, modifiers: 0 });
        },
      },
    );
  }

  let covered = 0;
  for (const { start, end, type, modifiers } of tokens.sort((a, b) => a.start - b.start)) {
    if (start < covered) continue;
    const { line, character } = file.lines.positionAt(start);
    covered = end;
    builder.push(
      line,
      character,
      Math.min(end, file.lines.endOf(line)) - start,
      TOKEN_LEGEND.tokenTypes.indexOf(type),
      modifiers,
    );
  }
  return { data: builder.build().data };
}
