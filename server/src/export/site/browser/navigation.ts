// Shows where the reader is, and takes them on: the sidebar, the phone's menu and the arrow keys.
import { byId, isInField } from "./elements";

export function setUpNavigation(): void {
  const sidebar = byId("sidebar");
  const showPlace = (): void => {
    const page = sidebar.querySelector<HTMLElement>("[aria-current=page]:has(+ .outline)");
    const section = sidebar.querySelector<HTMLElement>("[aria-current=location]");
    // A reference page's outline opens the sidebar, and matters more than its line among the files.
    const opensWithOutline = sidebar.querySelector("h2:first-of-type + :not(.guides) a[href^='#']") !== null;
    const place = page ?? (opensWithOutline ? null : sidebar.querySelector<HTMLElement>("[aria-current=page]"));
    if (place) sidebar.scrollTop = place.offsetTop - sidebar.clientHeight / 5;
    if (section) keepInSight(sidebar, section);
  };
  showPlace();
  followSections(sidebar);
  setUpMenu(sidebar, showPlace);
  document.addEventListener("keydown", turnPage);
}

/** Scrolls the sidebar alone, where `scrollIntoView` would move the page too. */
function keepInSight(sidebar: HTMLElement, link: HTMLElement): void {
  const [frame, line] = [sidebar.getBoundingClientRect(), link.getBoundingClientRect()];
  const margin = frame.height / 5;
  sidebar.scrollTop += Math.min(0, line.top - frame.top - margin) + Math.max(0, line.bottom - frame.bottom + margin);
}

/** Marks the sidebar's link to the section that is being read. */
function followSections(sidebar: HTMLElement): void {
  const sections = [...sidebar.querySelectorAll<HTMLAnchorElement>("li a[href^='#']")].flatMap((link) => {
    const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    return heading ? { link, heading } : [];
  });
  let marked: HTMLElement | undefined;
  const mark = (): void => {
    if (byId("content").hidden) return;
    const topOf = ({ heading }: { heading: Element }): number => heading.getBoundingClientRect().top;
    const shown = sections.filter(({ heading }) => !heading.closest("details:not([open])"));
    const chosen = shown.find((section) => section.heading.matches(":target") && topOf(section) > 0);
    // The last sections never reach the top, so the end of the page stands for them.
    const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
    const line = isAtEnd ? innerHeight : Math.min(160, innerHeight / 4);
    const link = (chosen && topOf(chosen) < line ? chosen : lastWhere(shown, (section) => topOf(section) < line))?.link;
    if (link === marked) return;
    marked?.removeAttribute("aria-current");
    marked = link;
    marked?.setAttribute("aria-current", "location");
    if (marked && !sidebar.matches(":hover")) keepInSight(sidebar, marked);
  };
  for (const type of ["scroll", "hashchange", "load"]) addEventListener(type, mark, { passive: true });
  mark();
}

/** `holds` is true for a run at the start of the list. A page may have thousands of items, so this halves it. */
function lastWhere<T>(list: T[], holds: (entry: T) => boolean): T | undefined {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(list[middle])) low = middle + 1;
    else high = middle;
  }
  return list[low - 1];
}

/** On a phone the sidebar opens over the page, which stays where it was. */
function setUpMenu(sidebar: HTMLElement, onOpen: () => void): void {
  const button = byId("menu");
  const isOpen = (): boolean => button.getAttribute("aria-expanded") === "true";
  const setOpen = (opens: boolean): void => {
    button.setAttribute("aria-expanded", String(opens));
    document.documentElement.classList.toggle("menu-open", opens);
    (document.querySelector("main") as HTMLElement).inert = opens;
    if (opens) onOpen();
  };
  button.addEventListener("click", () => setOpen(!isOpen()));
  sidebar.addEventListener("click", ({ target }) => (target as Element).closest("a") && setOpen(false), true);
  byId("query").addEventListener("focus", () => setOpen(false));
  addEventListener("resize", () => button.offsetParent === null && setOpen(false));
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || !isOpen()) return;
    setOpen(false);
    button.focus();
  });
}

function turnPage(event: KeyboardEvent): void {
  const relation = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
  const focused = document.activeElement?.closest("#dustdoc\\.content [tabindex='0']");
  const scrollsSideways = focused && focused.scrollWidth > focused.clientWidth;
  const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  if (!relation || isModified || isInField(event) || scrollsSideways || byId("content").hidden) return;
  document.querySelector<HTMLElement>(`a[rel=${relation}]`)?.click();
}
