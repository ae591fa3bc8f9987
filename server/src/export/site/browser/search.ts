// The search box, its filters and its keys.
import { SEARCH_GLOBAL, type SearchPage } from "../search-record";
import { byId, element, isInField } from "./elements";
import { resultElement } from "./result";
import { type Hit, SearchEngine } from "./search-engine";
import { type Search, SearchHistory, searchInAddress } from "./search-history";

const MAX_SHOWN = 100;

export function setUpSearch(root: string): void {
  const box = byId<HTMLInputElement>("query");
  const kind = byId<HTMLSelectElement>("kind");
  const regime = byId<HTMLSelectElement>("regime");
  const results = byId("results");
  const status = byId("status");
  let engine: SearchEngine | undefined;
  let isLoading = false;
  let isOpen = false;
  /** Set while an Enter waits for the index. */
  let wantsFirst = false;
  let pageScroll = 0;
  // It stands in for the page's own heading, so it is in the page only while that is hidden.
  const heading = element("h1", "", "Search");

  const links = (): HTMLAnchorElement[] => [...results.querySelectorAll("a")];
  // The menu of kinds is filled from the index, and until then only the address knows the choice.
  const current = (): Search => ({
    search: box.value,
    kind: engine ? kind.value : searchInAddress().kind,
    regime: regime.value,
  });

  const setOpen = (opens: boolean): void => {
    if (opens === isOpen) return;
    isOpen = opens;
    if (isOpen) pageScroll = scrollY;
    if (isOpen) byId("search").prepend(heading);
    else heading.remove();
    byId("search").hidden = !isOpen;
    byId("content").hidden = isOpen;
    scrollTo(0, isOpen ? 0 : pageScroll);
  };

  const render = (): void => {
    setOpen(box.value.trim() !== "");
    if (isOpen) load();
    const hits = (isOpen && engine?.search(box.value, current())) || [];
    if (engine) status.textContent = statusOf(hits);
    const focused = links().indexOf(document.activeElement as HTMLAnchorElement);
    results.replaceChildren(...hits.slice(0, MAX_SHOWN).map((hit) => resultElement(hit, root)));
    links()[focused >= 0 ? focused : (searchInAddress().opened ?? -1)]?.focus();
    // A name that matches is first whatever the prose holds, so only other results wait for all of the index.
    if (!wantsFirst || !(engine?.isReady || (hits[0]?.inName && !hits[0].isNear))) return;
    wantsFirst = false;
    links()[0]?.click();
  };

  const restore = (): void => {
    const search = searchInAddress();
    box.value = search.search;
    kind.value = search.kind;
    regime.value = search.regime;
    wantsFirst = false;
    render();
  };
  const searches = new SearchHistory(restore);

  const change = (): void => {
    wantsFirst = false;
    searches.remember(current());
    render();
  };

  const load = (): void => {
    if (isLoading) return;
    isLoading = true;
    status.textContent = "Loading…";
    const script = Object.assign(document.createElement("script"), { src: `${root}assets/search-index.js` });
    const fail = (): void => {
      isLoading = wantsFirst = false;
      script.remove();
      status.textContent = "The search index could not be loaded. Press Enter to try again.";
    };
    script.onerror = fail;
    script.onload = () => {
      const pages = (window as unknown as Record<string, SearchPage[] | undefined>)[SEARCH_GLOBAL];
      if (!pages) return fail();
      engine = new SearchEngine(pages);
      const chosen = searchInAddress().kind;
      kind.append(...engine.kinds.map((name) => new Option(name, name, false, name === chosen)));
      void engine.ready.then(render);
      render();
    };
    document.head.append(script);
  };

  box.addEventListener("focus", load);
  for (const control of [box, kind, regime]) control.addEventListener("input", change);
  box.form?.addEventListener("submit", (event) => {
    event.preventDefault();
    // After a failure, Enter only tries again.
    wantsFirst = isOpen && isLoading;
    render();
  });
  document.addEventListener("click", (event) => {
    const link = (event.target as Element).closest("a");
    if (!isOpen || !link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const opened = links().indexOf(link);
    if (opened >= 0) searches.remember(current(), opened);
    else if (link.getAttribute("href")?.startsWith("#")) {
      // Such a link would keep the query in the address, and so the results over the page.
      event.preventDefault();
      location.assign(location.pathname + link.hash);
    }
  });
  document.addEventListener("keydown", (event) => {
    const { key } = event;
    const isCommand = event.ctrlKey || event.metaKey;
    const isPlain = !isCommand && !event.altKey && !isInField(event);
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    const stops = [box, ...links()];
    const position = stops.indexOf(document.activeElement as HTMLAnchorElement);
    const pressesButton = key === " " && (event.target as Element).matches("button, summary");
    if (isCommand ? key === "k" : isPlain && (key === "/" || (key === "s" && !isOpen))) {
      box.select();
      box.focus();
    } else if (isOpen && isPlain && !pressesButton && (key.length === 1 || key === "Backspace")) {
      // The key itself then goes to the box.
      box.focus();
      box.setSelectionRange(box.value.length, box.value.length);
      return;
    } else if (key === "Escape" && (isOpen || event.target === box)) {
      box.value = kind.value = regime.value = "";
      box.blur();
      change();
    } else if (step && position >= 0 && isOpen) stops[position + step]?.focus();
    else return;
    event.preventDefault();
  });
  // A page that comes back from the browser's cache runs no script again.
  addEventListener("pageshow", ({ persisted }) => persisted && restore());
  restore();
}

function statusOf(hits: Hit[]): string {
  if (hits.length === 0) return "No results";
  const count = hits.length === 1 ? "1 result" : `${hits.length} results`;
  const cut = hits.length > MAX_SHOWN ? `; the first ${MAX_SHOWN} are shown` : "";
  return (hits[0].isNear ? "Nothing is spelt that way. " : "") + count + cut;
}
