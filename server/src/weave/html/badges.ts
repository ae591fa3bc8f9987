// The small labels that stand beside a name.
import type { Item, SourceFile } from "../../model/types";

export const REGIME_NAMES = { K: "classical", Q: "quantum", Φ: "phase" };

export function regimeBadge({ regime }: Item): string {
  const name = regime && REGIME_NAMES[regime];
  return name ? ` <span class="badge regime-${name}" title="The ${name} regime">${regime}</span>` : "";
}

export function warningBadges(subject: Item | SourceFile): string {
  return (
    ("declaration" in subject && subject.declaration.unsafe ? ' <span class="badge unsafe">unsafe</span>' : "") +
    (subject.deprecation ? ' <span class="badge deprecated">deprecated</span>' : "")
  );
}
