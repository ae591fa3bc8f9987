// Watches a workspace folder, for a client that cannot.
import { isRulesFile } from "../../io/input/ignore-rules";
import { isInside } from "../../io/paths";
import { TreeWatcher } from "../../io/watching/watch";
import type { Session } from "./session";

export function watchForSession(session: Session, root: string, warn: (message: string) => void): TreeWatcher {
  return new TreeWatcher(session.world.files, {
    root,
    isDeep: true,
    changed(changed, isStructural) {
      if (!isStructural && !isInside(changed, root)) return;
      const path = isInside(root, changed) ? root : changed;
      const exists = session.world.files.exists(path);
      // Another folder may have taken this one's place, so what was known of it is dropped first.
      if (exists && isStructural && !isRulesFile(path)) session.noticeOnDisk(path, true);
      session.noticeOnDisk(path, !exists);
    },
    failed: ({ message }) => warn(`dustdoc ${message}. Changes on disk are missed until it restarts.`),
  });
}
