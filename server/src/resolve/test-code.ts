// Tells a test's stub, which may stand in for a process that is declared outside the workspace, from the real thing.
import type { Item } from "../model/types";
import type { Scope } from "./target";

const TEST_PATH = /(?:^|[/_.-])(?:tests?|mocks?|stubs?)[/_.-]/i;
const TEST_FORGE = /(?:Tests?|_tests?|^tests?|Mocks?|Stubs?)$|^(?:Mock|Stub)[A-Z]/;

/** Whether an item stands in test code, and `scope` does not. */
export function isOnlyInTests(item: Item, scope: Scope): boolean {
  if (item.parent === scope.item?.parent && item.file === scope.file) return false;
  if (!TEST_PATH.test(item.file.path) && !isInTestForge(item.parent)) return false;
  // The folders that hold both say nothing about either.
  const [theirs, ours] = [item.file.path.split("/"), scope.file.path.split("/")];
  let shared = 0;
  while (shared < ours.length - 1 && theirs[shared] === ours[shared]) shared++;
  const isTest = (path: string[], around: Item | undefined): boolean =>
    TEST_PATH.test(path.slice(shared).join("/")) || isInTestForge(around);
  return isTest(theirs, item.parent) && !isTest(ours, scope.item);
}

export const isInTestForge = (item: Item | undefined): boolean =>
  item !== undefined && ((item.kind !== "proc" && TEST_FORGE.test(item.name)) || isInTestForge(item.parent));
