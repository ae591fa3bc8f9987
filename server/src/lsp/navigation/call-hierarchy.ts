// Call hierarchy: who calls a process, and what it calls. Only calls that are certain are listed.
import type {
  CallHierarchyIncomingCall,
  CallHierarchyItem,
  CallHierarchyOutgoingCall,
  Range,
  TextDocumentPositionParams,
} from "vscode-languageserver";
import type { Item } from "../../model/types";
import { callsIn, isCall } from "../../resolve/behaviour";
import { resolveName } from "../../resolve/code-names";
import { occurrenceAt } from "../../resolve/occurrences";
import { declarationOf, targetsOf } from "../../resolve/target";
import { usesOf } from "../../resolve/uses";
import { append } from "../../text/collections";
import { shifted } from "../../text/span";
import { rangeOf } from "../connection/convert";
import { APPEARANCES, deprecationTags } from "../connection/kinds";
import type { Session } from "../session/session";

const isCallable = ({ kind }: Item): boolean => kind === "proc" || kind === "macro";

export async function prepareCallHierarchy(
  session: Session,
  params: TextDocumentPositionParams,
): Promise<CallHierarchyItem[] | null> {
  await session.indexer.idle;
  const cursor = session.cursorOf(params);
  const resolution = cursor && occurrenceAt(session.workspace, cursor.file, cursor.offset)?.resolution;
  const items = (resolution ? targetsOf(resolution) : []).flatMap((target) =>
    // What an example declares has no place in the hierarchy.
    target.kind === "item" && isCallable(target.item) && declarationOf(target)?.file === target.item.file
      ? toHierarchyItem(session, target.item)
      : [],
  );
  return items.length > 0 ? items : null;
}

export async function incomingCalls(session: Session, shown: CallHierarchyItem): Promise<CallHierarchyIncomingCall[]> {
  const item = await itemOf(session, shown);
  if (!item) return [];
  return usesOf(session.workspace, item)
    .certain.filter(({ name }) => isCall(name))
    .map(({ user }) => user)
    .concat(calleesOf(session, item).has(item) ? item : [])
    .map((user) => ({ from: toHierarchyItem(session, user), fromRanges: calleesOf(session, user).get(item) ?? [] }));
}

export async function outgoingCalls(session: Session, shown: CallHierarchyItem): Promise<CallHierarchyOutgoingCall[]> {
  const item = await itemOf(session, shown);
  return [...(item ? calleesOf(session, item) : [])].map(([callee, fromRanges]) => ({
    to: toHierarchyItem(session, callee),
    fromRanges,
  }));
}

function calleesOf({ workspace }: Session, caller: Item): Map<Item, Range[]> {
  const { file, piece } = caller;
  const callees = new Map<Item, Range[]>();
  for (const name of callsIn(caller)) {
    const resolution = resolveName(workspace, file, piece, name);
    if (resolution.kind === "found" && resolution.target.kind === "item" && isCallable(resolution.target.item))
      append(callees, resolution.target.item, rangeOf(file, shifted(name, piece.start)));
  }
  return callees;
}

function toHierarchyItem(session: Session, item: Item): CallHierarchyItem {
  const { file, name, kind, path, parent } = item;
  return {
    name,
    kind: APPEARANCES[kind].symbol,
    detail: [parent?.path, session.workspace.packageOf(file).name].filter(Boolean).join(" · "),
    uri: session.uriOf(file.path),
    range: rangeOf(file, { start: item.start, end: Math.max(item.end, item.nameSpan.end) }),
    selectionRange: rangeOf(file, item.nameSpan),
    data: path,
    ...deprecationTags({ kind: "item", item }),
  };
}

/** The file may have been edited since the item was shown, so it is found by its path, nearest to where it was. */
async function itemOf(
  session: Session,
  { uri, name, data, selectionRange }: CallHierarchyItem,
): Promise<Item | undefined> {
  await session.indexer.idle;
  const file = session.fileOf(uri);
  const distance = ({ nameSpan }: Item): number =>
    Math.abs(nameSpan.start - (file?.lines.offsetAt(selectionRange.start) ?? 0));
  const namesakes = file?.items.filter((item) => (data === undefined ? item.name === name : item.path === data));
  return namesakes?.sort((a, b) => distance(a) - distance(b))[0];
}
