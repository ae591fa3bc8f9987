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
let cursor = { line: -1, isMarked: false, isEditing: false };
/** The page as our own last scroll or patch left it. A scroll event that finds it so was not the user's. */
let settled = { top: 0, height: 0, width: 0 };
/** Until the user scrolls, the page keeps this in sight while fonts and images change its height. */
let held: { topLine: number } | "cursor" | undefined;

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
  scrollQuietly(heightOfLine(blocks.placed, line));
}

function applyPatch(patch: PreviewPatch): void {
  // What is at the top stays there, even when a block above it grows.
  const anchor = blocks.placed[indexAtHeight(blocks.placed, scrollY)]?.element;
  const offset = anchor?.getBoundingClientRect().top ?? 0;
  notice.hidden = true;
  page.className = patch.kind;
  page.lang = patch.language;
  blocks.apply(patch);
  // A plot that is computed later must not push the edited block out of sight.
  if (held !== "cursor") held = undefined;
  if (shownUri !== state?.uri) pin(state?.line ?? 0);
  else
    scrollQuietly(anchor?.isConnected && scrollY > 0 ? scrollY + anchor.getBoundingClientRect().top - offset : scrollY);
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
  scrollQuietly(scrollToShow(blocks.placed, cursor.line, cursor.isEditing ? blocks.noteAt(cursor.line) : undefined));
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
  else if (message.kind === "cursor") {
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
    if (href.startsWith("#")) document.getElementById(decodeURIComponent(href.slice(1)))?.scrollIntoView();
    else post({ kind: "open", href });
  },
  true,
);

page.addEventListener("dblclick", (event) => {
  const target = event.target as Element;
  const block = blocks.placed.find(({ element }) => element.contains(target));
  if (!block || target.closest("a, summary")) return;
  const marked = target.closest<HTMLElement>("[data-line]");
  const { top, height } = block.element.getBoundingClientRect();
  const line =
    block.first +
    (marked ? Number(marked.dataset.line) : ((event.clientY - top) / height) * (block.last + 1 - block.first) - 0.5);
  const word = getSelection()?.toString().trim() ?? "";
  post({
    kind: "goToSource",
    line,
    first: marked ? line : block.first,
    last: marked?.tagName === "SPAN" ? line : block.last,
    word,
  });
});

post({ kind: "ready" });
