// Keeps a search in the address, in a history entry of its own, so that Back returns to it and it can be shared.
import type { Filters } from "./search-engine";

export interface Search extends Filters {
  search: string;
}

/** The state of a search's entry. `opened` is the index of the result that the reader left by. */
type State = { opened?: number | undefined; isAdded?: boolean | undefined } | null;

export function searchInAddress(): Search & { opened: number | undefined } {
  const parameters = new URLSearchParams(location.search);
  const [search, kind, regime] = ["search", "kind", "regime"].map((key) => parameters.get(key) ?? "");
  return { search, kind, regime, opened: (history.state as State)?.opened };
}

export class SearchHistory {
  /** The latest search, while the browser is still on its way back from one that was closed. */
  private waiting: Search | undefined;

  /** `restore` is called when the reader goes back or forward. */
  constructor(restore: () => void) {
    addEventListener("popstate", () => {
      const { waiting } = this;
      this.waiting = undefined;
      if (waiting) this.remember(waiting);
      else restore();
    });
  }

  /** The first letter adds an entry, the rest replace it, and closing the search leaves it again. */
  remember(search: Search, opened?: number): void {
    const address = new URL(location.href);
    const hasEntry = address.searchParams.has("search");
    const isOpen = search.search.trim() !== "";
    const isAdded = (history.state as State)?.isAdded;
    for (const [key, value] of Object.entries(search)) {
      if (isOpen && value !== "") address.searchParams.set(key, value);
      else address.searchParams.delete(key);
    }
    if (this.waiting) this.waiting = search;
    else if (hasEntry && isAdded && !isOpen) {
      this.waiting = search;
      history.back();
    } else if (hasEntry) history.replaceState({ opened, isAdded } satisfies State, "", address);
    else if (isOpen) history.pushState({ opened, isAdded: true } satisfies State, "", address);
  }
}
