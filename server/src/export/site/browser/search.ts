// The search box, its filters and its keys.
import { SEARCH_GLOBAL, type SearchPage } from "../search-record";
import { element, resultElement } from "./result";
import { SearchEngine } from "./search-engine";
import { rememberSearch, type Search, searchInAddress } from "./search-history";

const MAX_SHOWN = 100;

const byId = <T extends HTMLElement>(id: string): T => document.getElementById(`dustdoc.${id}`) as T;

export function setUpSearch(root: string): void {
  const box = byId<HTMLInputElement>("query");
  const kind = byId<HTMLSelectElement>("kind");
  const regime = byId<HTMLSelectElement>("regime");
  const results = byId("results");
  let engine: SearchEngine | undefined;
  let isLoading = false;
  let isOpen = false;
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
    const count = hits.length === 0 ? "No results" : hits.length === 1 ? "1 result" : `${hits.length} results`;
    if (engine)
      byId("status").textContent = count + (hits.length > MAX_SHOWN ? `; the first ${MAX_SHOWN} are shown` : "");
    const focused = links().indexOf(document.activeElement as HTMLAnchorElement);
    results.replaceChildren(...hits.slice(0, MAX_SHOWN).map((hit) => resultElement(hit, root)));
    links()[focused >= 0 ? focused : (searchInAddress().opened ?? -1)]?.focus();
  };

  const change = (): void => {
    rememberSearch(current());
    render();
  };

  const restore = (): void => {
    const search = searchInAddress();
    box.value = search.search;
    kind.value = search.kind;
    regime.value = search.regime;
    render();
  };

  const load = (): void => {
    if (isLoading) return;
    isLoading = true;
    byId("status").textContent = "Loading…";
    const script = Object.assign(document.createElement("script"), { src: `${root}assets/search-index.js` });
    script.onerror = () => {
      byId("status").textContent = "The search index could not be loaded.";
    };
    script.onload = () => {
      engine = new SearchEngine((window as unknown as Record<string, SearchPage[]>)[SEARCH_GLOBAL]);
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
    links()[0]?.click();
  });
  document.addEventListener("click", (event) => {
    const link = (event.target as Element).closest("a");
    if (!isOpen || !link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const opened = links().indexOf(link);
    if (opened >= 0) rememberSearch(current(), opened);
    else if (link.getAttribute("href")?.startsWith("#") && link.hash !== "#dustdoc.sidebar") {
      // Such a link would keep the query in the address, and so the results over the page.
      event.preventDefault();
      location.assign(location.pathname + link.hash);
    }
  });
  document.addEventListener("keydown", (event) => {
    const isTyping = (event.target as Element).matches("input, select");
    const opensSearch =
      event.ctrlKey || event.metaKey
        ? event.key === "k"
        : !isTyping && !event.altKey && (event.key === "/" || event.key === "s");
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const stops = [box, ...links()];
    const position = stops.indexOf(document.activeElement as HTMLAnchorElement);
    if (opensSearch) {
      box.select();
      box.focus();
    } else if (event.key === "Escape") {
      box.value = "";
      change();
    } else if (step && position >= 0) stops[position + step]?.focus();
    else return;
    event.preventDefault();
  });
  addEventListener("popstate", restore);
  restore();
}
