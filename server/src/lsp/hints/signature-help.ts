// Signature help. It reads the call from the text, since a call that is being typed does not parse.
import type {
  ParameterInformation,
  SignatureHelp,
  SignatureHelpParams,
  SignatureInformation,
} from "vscode-languageserver";
import { embeddedAt } from "../../model/embedded-code";
import type { SourceFile } from "../../model/types";
import { scopeAt } from "../../resolve/code-names";
import { MACRO, PROCESS } from "../../resolve/filters";
import { resolvePath } from "../../resolve/lookup";
import { occurrenceAt } from "../../resolve/occurrences";
import { type Target, targetsOf } from "../../resolve/target";
import { surroundingsAt } from "../../syntax/brackets";
import { lastAtOrBefore, startOf } from "../../text/span";
import { isKnownAt } from "../session/early-answers";
import type { Session } from "../session/session";
import { Describer, signatureOfTarget } from "./describe";

const CALLEE = /(\.?)([\p{L}\p{N}_:]+)(!?)\s*$/u;
const MAX_SIGNATURES = 10;

export function signatureHelp(session: Session, params: SignatureHelpParams): SignatureHelp | null {
  const inFile = session.cursorOf(params);
  const cursor = inFile && (embeddedAt(inFile.file, inFile.offset) ?? inFile);
  const call = cursor && callAround(cursor.file, cursor.offset);
  if (!call || !isKnownAt(session, cursor.file, call.nameEnd)) return null;
  const { workspace } = session;
  const { file } = cursor;
  const occurrence = occurrenceAt(workspace, file, call.nameEnd);
  if (occurrence?.name?.role === "declaration" || occurrence?.name?.local) return null;

  const isCallable = (target: Target): boolean =>
    target.kind === "builtin"
      ? PROCESS.kinds.has(target.builtin.kind)
      : target.kind === "item" && (target.item.kind === "proc" || target.item.kind === "macro");
  let targets =
    occurrence && (call.isMethod || occurrence.name?.role === "call")
      ? targetsOf(occurrence.resolution).filter(isCallable)
      : [];
  if (targets.length === 0 && !call.isMethod)
    targets = targetsOf(
      resolvePath(workspace, scopeAt(workspace, file, call.nameEnd), call.path, call.isMacro ? MACRO : PROCESS),
    );
  const describer = new Describer(session, true);
  const signatures = targets.slice(0, MAX_SIGNATURES).map((target) => signatureOf(describer, target, call.isMethod));
  return signatures.length === 0 ? null : { signatures, activeSignature: 0, activeParameter: call.argument };
}

interface Call {
  path: string[];
  nameEnd: number;
  isMethod: boolean;
  isMacro: boolean;
  argument: number;
}

function callAround({ text, syntax }: SourceFile, offset: number): Call | undefined {
  const piece = syntax.pieces[lastAtOrBefore(syntax.pieces, offset, startOf)];
  if (!piece) return undefined;
  const open = surroundingsAt(text, piece.start, offset)?.open ?? [];
  for (const { at, bracket, commas } of open.toReversed()) {
    const before = text.slice(Math.max(0, at - 200), at);
    const callee = bracket === "(" && CALLEE.exec(before);
    if (!callee) continue;
    const [, dot, path, bang] = callee;
    const nameEnd = at - before.length + callee.index + dot.length + path.length;
    return {
      path: path.replace(/^.*?(?<!:):(?!:)/, "").split("::"),
      nameEnd,
      isMethod: dot !== "",
      isMacro: bang !== "",
      argument: commas,
    };
  }
  return undefined;
}

function signatureOf(describer: Describer, target: Target, isMethod: boolean): SignatureInformation {
  const oneLine = (code: string): string => code.replace(/\s+/g, " ");
  const label = oneLine(signatureOfTarget(target)).replace("( ", "(").replace(/,? \)/, ")");
  const item = target.kind === "item" ? target.item : undefined;
  const written = item
    ? item.declaration.parameters
        .filter(({ name }) => !isMethod || name !== "self")
        .map((local) => ({
          text: oneLine(signatureOfTarget({ kind: "parameter", item, local })),
          docs: describer.parameterDocs(item, local),
        }))
    : (label.match(/&self|\w+: (?:fn\(\) -> )?[\w<>&[\]]+/g) ?? [])
        .slice(isMethod ? 1 : 0)
        .map((text) => ({ text, docs: "" }));

  let position = label.indexOf("(");
  const parameters = written.map(({ text, docs }): ParameterInformation => {
    const start = Math.max(0, label.indexOf(text, position));
    position = start + text.length;
    return { label: [start, position], ...(docs && { documentation: { kind: "markdown", value: docs } }) };
  });
  const docs = item ? describer.description(item) : describer.docs(target);
  return { label, parameters, ...(docs && { documentation: { kind: "markdown", value: docs } }) };
}
