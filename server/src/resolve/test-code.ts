// The one rule for what is test code. DPL has no mark for it, so this goes by the names that people give it.
import type { Item, SourceFile } from "../model/types";
import type { Scope } from "./target";
import type { Workspace } from "./workspace";

const TEST_WORD = /(?:^|[/_.-])(?:tests?|mocks?|stubs?|benches)[/_.-]/i;
const TEST_PACKAGE = /\/(?:tests?|mocks?|stubs?|benches)$/i;
const TEST_FORGE = /(?:Tests?|_tests?|^tests?|Mocks?|Stubs?)$|^(?:Mock|Stub)[A-Z]/;

/** Goes by its path in its package, since the folders above that say nothing about one file. */
export function isTestFile(workspace: Workspace, file: SourceFile): boolean {
  if (file.kind === "paper" || !TEST_WORD.test(file.path)) return false;
  const { root, name } = workspace.packageOf(file);
  const inPackage = root !== "" && file.path.startsWith(root) ? file.path.slice(root.length) : file.name;
  return TEST_WORD.test(inPackage) || (name !== "" && TEST_PACKAGE.test(root));
}

/** Whether a place is in a test file, or in a forge that is named like a test. */
export function isTestCode(workspace: Workspace, { file, item }: Scope): boolean {
  return isInTestForge(item) || isTestFile(workspace, file);
}

export const isTestItem = (workspace: Workspace, item: Item): boolean =>
  isTestCode(workspace, { file: item.file, item });

/** Whether an item stands in test code, and `scope` does not. It may then be a stub for something real. */
export function isOnlyInTests(workspace: Workspace, item: Item, scope: Scope): boolean {
  if (item.parent === scope.item?.parent && item.file === scope.file) return false;
  return isTestCode(workspace, { file: item.file, item: item.parent }) && !isTestCode(workspace, scope);
}

export const isTestName = ({ kind, name }: Pick<Item, "kind" | "name">): boolean =>
  kind !== "proc" && TEST_FORGE.test(name);

const isInTestForge = (item: Item | undefined): boolean =>
  item !== undefined && (isTestName(item) || isInTestForge(item.parent));
