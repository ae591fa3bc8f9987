// Keeps a search in the address, in a history entry of its own, so that Back returns to it and it can be shared.
import type { Filters } from "./search-engine";

export interface Search extends Filters {
  search: string;
}

/** The state of our entry. `opened` is the index of the result that the reader left by. */
type State = { opened?: number } | null;

export function searchInAddress(): Search & { opened: number | undefined } {
  const parameters = new URLSearchParams(location.search);
  const [search, kind, regime] = ["search", "kind", "regime"].map((key) => parameters.get(key) ?? "");
  return { search, kind, regime, opened: (history.state as State)?.opened };
}

/** The first letter adds an entry, and the rest replace it. */
export function rememberSearch(search: Search, opened?: number): void {
  const address = new URL(location.href);
  const hasEntry = history.state !== null || address.searchParams.has("search");
  const isOpen = search.search.trim() !== "";
  for (const [key, value] of Object.entries(search)) {
    if (isOpen && value !== "") address.searchParams.set(key, value);
    else address.searchParams.delete(key);
  }
  if (hasEntry) history.replaceState({ opened } satisfies State, "", address);
  else if (isOpen) history.pushState({ opened } satisfies State, "", address);
}
