// What only a script can give a page: links to its headings, buttons that copy code, and keys that scroll it.
import { byId, element } from "./elements";

const SAID_FOR_MS = 1500;

export function addReadingAids(): void {
  const content = byId("content");
  // An item's name is a link to it already.
  for (const heading of content.querySelectorAll(":is(h1, h2, h3, h4, h5, h6)[id]")) addLink(heading);
  const blocks = [...content.querySelectorAll<HTMLElement>("pre:not(.signature, .numbered) > code")];
  for (const code of blocks) code.after(copyButton(code));
  // Only code that scrolls is a stop for the Tab key.
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries)
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
  });
  for (const code of blocks) observer.observe(code);
}

function addLink(heading: Element): void {
  const link = element("a", "heading-link");
  link.setAttribute("href", `#${encodeURIComponent(heading.id)}`);
  link.setAttribute("aria-label", "Link to this section");
  heading.append(link);
}

function copyButton(code: HTMLElement): HTMLElement {
  const button = element("button", "copy");
  const say = (label: string): void => button.setAttribute("aria-label", label);
  say("Copy");
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText((code.textContent ?? "").replace(/\n$/, ""));
      say("Copied");
    } catch {
      // A page that is served without TLS has no clipboard.
      getSelection()?.selectAllChildren(code);
      say(document.execCommand("copy") ? "Copied" : "Selected");
    }
    setTimeout(() => say("Copy"), SAID_FOR_MS);
  });
  return button;
}
