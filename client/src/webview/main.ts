// The script inside the preview. It only shows what the server wove.
import type { PreviewPatch } from "../../../server/src/lsp/protocol";
import type { FromPreview, PreviewState, ToPreview } from "../preview/messages";
import { Blocks } from "./blocks";
import { heightOfLine, indexAtHeight, indexAtLine, lineAtHeight, scrollToShow } from "./positions";

const editor = acquireVsCodeApi<PreviewState>();
const post = (message: FromPreview): void => editor.postMessage(message);
const page = document.querySelector("main") as HTMLElement;
const notice = document.querySelector(".notice") as HTMLElement;
const blocks = new Blocks(page);

let state: PreviewState | undefined;
let shownUri: string | undefined;
/** A part that a double click has asked for. The page stays as it is when the preview turns to it. */
let clickedUri: string | undefined;
let cursor = { line: -1, isMarked: false, isEditing: false };
/** The page as our own last scroll or patch left it. A scroll event that finds it so was not the user's. */
let settled = { top: 0, height: 0, width: 0 };
/** Until the user scrolls, the page keeps this in sight while fonts and images change its height. */
let held: { topLine: number } | "cursor" | undefined;

/** Where the page was before each link within it that has been followed. */
let jumps: number[] = [];

const measure = (): typeof settled => ({
  top: scrollY,
  height: document.documentElement.scrollHeight,
  width: innerWidth,
});

function scrollQuietly(top: number): void {
  scrollTo({ top, behavior: "instant" });
  settled = measure();
}

function remember(line: number): void {
  if (state) state = editor.setState({ ...state, line });
}

function pin(line: number): void {
  held = { topLine: line };
  remember(line);
  scrollQuietly(Math.max(blocks.top, heightOfLine(blocks.placed, line)));
}

function setJumps(tops: number[]): void {
  jumps = tops;
  post({ kind: "history", canGoBack: tops.length > 0 });
}

function applyPatch(patch: PreviewPatch): void {
  // What is at the top stays there, even when a block above it grows.
  const anchor = blocks.all[indexAtHeight(blocks.all, scrollY)]?.element;
  const offset = anchor?.getBoundingClientRect().top ?? 0;
  notice.hidden = true;
  page.className = patch.kind;
  page.lang = patch.language;
  blocks.apply(patch);
  // A plot that is computed later must not push the edited block out of sight.
  if (held !== "cursor") held = undefined;
  if (shownUri !== state?.uri && clickedUri !== state?.uri) pin(state?.line ?? 0);
  else
    scrollQuietly(anchor?.isConnected && scrollY > 0 ? scrollY + anchor.getBoundingClientRect().top - offset : scrollY);
  if (shownUri !== state?.uri) {
    setJumps([]);
    clickedUri = undefined;
  }
  shownUri = state?.uri;
  markCursor();
}

function markCursor(): void {
  const block = blocks.placed[indexAtLine(blocks.placed, cursor.line)];
  const marked = cursor.isMarked && block && cursor.line <= block.last + 1 ? block.element : undefined;
  for (const element of page.querySelectorAll(":scope > .at-cursor"))
    if (element !== marked) element.classList.remove("at-cursor");
  marked?.classList.add("at-cursor");
}

function revealCursor(): void {
  held = "cursor";
  const before = scrollY;
  scrollQuietly(scrollToShow(blocks, cursor.line, cursor.isEditing));
  if (scrollY === before) return;
  const line = lineAtHeight(blocks.placed, scrollY);
  remember(line);
  post({ kind: "scrolled", line, movesEditor: false });
}

addEventListener("message", ({ data: message }: MessageEvent<ToPreview>) => {
  if (message.kind === "patch") applyPatch(message.patch);
  else if (message.kind === "state") state = editor.setState(message.state);
  else if (message.kind === "scroll") pin(message.line);
  else if (message.kind === "notice") Object.assign(notice, { textContent: message.text, hidden: false });
  else if (message.kind === "back") {
    scrollTo({ top: jumps.at(-1), behavior: "instant" });
    setJumps(jumps.slice(0, -1));
  } else if (message.kind === "cursor") {
    cursor = message;
    markCursor();
    if (message.reveal) revealCursor();
  }
});

addEventListener("scroll", () => {
  const now = measure();
  const isOurs = Math.abs(now.top - settled.top) < 1 || now.height !== settled.height || now.width !== settled.width;
  settled = now;
  if (isOurs) return;
  const line = lineAtHeight(blocks.placed, scrollY);
  held = undefined;
  remember(line);
  post({ kind: "scrolled", line, movesEditor: true });
});

new ResizeObserver(() => {
  if (held === "cursor") revealCursor();
  else if (held) pin(held.topLine);
  else scrollQuietly(scrollY);
}).observe(page);

// Captured, so that VS Code's own handler never sees a link.
document.addEventListener(
  "click",
  (event) => {
    const href = (event.target as Element).closest("a")?.getAttribute("href");
    if (href === undefined || href === null) return;
    event.preventDefault();
    event.stopPropagation();
    if (!href.startsWith("#")) return post({ kind: "open", href });
    setJumps([...jumps, scrollY]);
    document.getElementById(decodeURIComponent(href.slice(1)))?.scrollIntoView();
  },
  true,
);

page.addEventListener("dblclick", (event) => {
  const target = event.target as Element;
  if (target.closest("a, summary")) return;
  const listed = target.closest(":is(.footnotes, .references) li[id]");
  if (listed) return post({ kind: "goToId", id: listed.id });
  const block = blocks.all.find(({ element }) => element.contains(target));
  if (!block) return;
  clickedUri = block.uri === state?.uri ? undefined : block.uri;
  const marked = target.closest<HTMLElement>("[data-line]");
  const { top, height } = block.element.getBoundingClientRect();
  const line =
    block.first +
    (marked ? Number(marked.dataset.line) : ((event.clientY - top) / height) * (block.last + 1 - block.first) - 0.5);
  const word = getSelection()?.toString().trim() ?? "";
  post({
    kind: "goToSource",
    uri: block.uri,
    line,
    first: marked ? line : block.first,
    last: marked?.tagName === "SPAN" ? line : block.last,
    word,
  });
});

post({ kind: "ready" });
