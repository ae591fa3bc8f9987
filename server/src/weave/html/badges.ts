// The small labels that stand beside an item's name.
import type { Item } from "../../model/types";

export const REGIME_NAMES = { K: "classical", Q: "quantum", Φ: "phase" };

export const DEPRECATED_BADGE = ' <span class="badge deprecated">deprecated</span>';

export function badgesHtml({ regime, declaration, deprecation }: Item): string {
  const name = regime && REGIME_NAMES[regime];
  return (
    (name ? ` <span class="badge regime-${name}" title="The ${name} regime">${regime}</span>` : "") +
    (declaration.unsafe ? ' <span class="badge unsafe">unsafe</span>' : "") +
    (deprecation ? DEPRECATED_BADGE : "")
  );
}
