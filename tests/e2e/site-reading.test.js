// What a reader does on a site, in two browsers.
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { LAUNCHERS } from "../support/both-browsers";
import { folderWith, PIXEL } from "../support/disk";

const range = (length) => Array.from({ length }, (_, index) => index + 1);
const chapter = (number) =>
  `# A chapter whose long title ends with its number, ${number}\n\n${range(6)
    .map((section) => `## Section ${section}\n\n${"Some words.\n\n".repeat(15)}`)
    .join("")}`;
const TREE = `src/\n└── main.ds${" ".repeat(30)}where the program starts, and much else besides`;
const folder = folderWith({
  "in/README.md": "# The book",
  ...Object.fromEntries(range(40).map((number) => [`in/ch${number}.md`, chapter(number)])),
  "in/wide.md": Buffer.from(
    `# Wide\n\n\`\`\`\n${TREE}\n\`\`\`\n\n|${" heading |".repeat(12)}\n|${"-|".repeat(12)}\n\n` +
      '![L](a.png#gh-light-mode-only) ![D](a.png#gh-dark-mode-only) <img alt="W" src="a.png" width="900" height="900">',
  ),
  "in/a.png": PIXEL,
  "in/a.ds": "forge A {\nconst LIMIT: i32 = 1;\nconst OTHER: i32 = 2;\nK page { }\nK page_size { }\nshape Page { }\n}",
  "in/p.dpaper": "//! ---\n//! bibliography: r.bib\n//! ---\n//! As in [@k].",
  "in/r.bib": "@book{k, title={A Book}, year=2020}",
});
const onDisk = (page) => pathToFileURL(folder.path(`site/${page}`)).href;
const [DESKTOP, PHONE] = [
  { width: 1280, height: 800 },
  { width: 375, height: 740 },
];

beforeAll(() => void folder.run("--html", "in", "site"));

/** `beforeIndex` may hold the search index back, or refuse it by giving false. */
async function serve(beforeIndex = () => true) {
  const files = folder.list("site");
  const server = createServer(async ({ url }, response) => {
    const asked = url.replace(/^\/|\?.*/g, "");
    const isThere = files.includes(asked) && (!asked.includes("search-index") || (await beforeIndex()));
    const name = isThere ? asked : "404.html";
    const type = name.split(".").at(-1).replace("js", "javascript");
    response.writeHead(isThere ? 200 : 404, { "content-type": `text/${type}; charset=utf-8` });
    response.end(folder.read(`site/${name}`));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

describe.each(Object.keys(LAUNCHERS))("in %s", (name) => {
  let browser;
  beforeAll(async () => {
    browser = await LAUNCHERS[name]();
  });
  afterAll(() => browser?.close());

  async function visit(url, viewport = DESKTOP) {
    const context = await browser.createBrowserContext();
    onTestFinished(() => context.close());
    const page = await context.newPage();
    await page.setViewport(viewport);
    await page.goto(url);
    /** Asks again until the answer is the one expected, also while a page is loading. */
    const see = (read, ...values) => expect.poll(() => page.evaluate(read, ...values).catch(String));
    return {
      page,
      see,
      seeText: (selector) => see((wanted) => document.querySelector(wanted)?.textContent, selector),
      seeAt: () => see(() => document.readyState === "complete" && location.href.replace(/.*\//, "")),
      seeQuery: () => see(() => document.querySelector("input").value),
      isInSight: (selector) =>
        see((wanted) => {
          const element = document.querySelector(wanted);
          const { x, y, width, height } = element.getBoundingClientRect();
          const isOnTop = element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
          return isOnTop && getComputedStyle(element).opacity !== "0";
        }, selector),
      back: () => page.evaluate(() => void setTimeout(() => history.back())),
      async search(query) {
        await page.keyboard.press("/");
        await page.keyboard.type(query);
      },
    };
  }

  test("one goes on by key or by mouse, and the sidebar shows the chapter and the section", async () => {
    const { page, see, seeAt, seeText, isInSight } = await visit(onDisk("guides/ch9.md.html"));
    await page.keyboard.press("ArrowRight");
    await seeAt().toBe("ch10.md.html");
    await page.click("a[rel=prev]");
    await seeAt().toBe("ch9.md.html");

    await page.goto(onDisk("guides/ch33.md.html"));
    await isInSight(".sidebar [aria-current=page]").toBe(true);
    await see(() => [...document.querySelectorAll(".sidebar a")].some((a) => a.scrollWidth > a.clientWidth)).toBe(
      false,
    );
    await page.evaluate(() => document.getElementById("section-4").scrollIntoView());
    await seeText("[aria-current=location]").toBe("Section 4");
    await isInSight("[aria-current=location]").toBe(true);
    await page.evaluate(() => scrollTo(0, 1e6));
    await seeText("[aria-current=location]").toBe("Section 6");
  });

  test("back at the results, typing extends the query", async () => {
    const { page, search, back, seeAt, seeText, seeQuery } = await visit(onDisk("index.html"));
    await search("page");
    await seeText(".result-name").toBe("A::page");
    await page.keyboard.press("Enter");
    await seeAt().toBe("a.ds.html#proc.A.page");
    await back();
    await seeText(":focus .result-name").toBe("A::page");
    await page.keyboard.type("_size");
    await seeQuery().toBe("page_size");
    await page.keyboard.type("s");
    await seeText(".results .near").toBe("near match");
  });

  test("Escape leaves no filter and no entry behind", async () => {
    const { page, search, back, seeAt, seeText } = await visit(onDisk("index.html"));
    await page.click("a[rel=next]");
    await seeAt().toBe("ch1.md.html");
    await search("page");
    await seeText(".result-name").toBe("A::page");
    await page.select("select", "shape");
    await seeText(".result-name").toBe("A::Page");
    await page.keyboard.press("Escape");
    await search("page");
    await seeAt().toBe("ch1.md.html?search=page");
    await seeText(".result-name").toBe("A::page");
    await page.keyboard.press("Escape");
    await seeAt().toBe("ch1.md.html");
    await back();
    await seeAt().toBe("index.html");
  });

  test("Enter waits for the index", async () => {
    let release;
    const held = new Promise((resolve) => {
      release = resolve;
    });
    const { page, search, seeAt } = await visit(`${await serve(() => held)}/index.html`);
    await search("page_size");
    await page.keyboard.press("Enter");
    release(true);
    await seeAt().toBe("a.ds.html#proc.A.page_size");
  });

  test("an index that failed to load is asked for again", async () => {
    let isUp = false;
    const { page, seeText } = await visit(`${await serve(() => isUp)}/index.html?search=page`);
    await seeText("[role=status]").toMatch(/could not be loaded/);
    isUp = true;
    await page.keyboard.type("_");
    await seeText(".result-name").toMatch(/^A::page/i);
  });

  test("on a phone, the menu opens over the page and closes on the same place", async () => {
    const { page, see, isInSight, seeText } = await visit(onDisk("guides/ch33.md.html"), PHONE);
    await page.evaluate(() => scrollTo(0, 900));
    await page.click(".menu-button");
    await isInSight(".sidebar [aria-current=page]").toBe(true);
    await page.click(".menu-button");
    await see(() => [scrollY, document.querySelector(".sidebar").offsetHeight]).toEqual([900, 0]);
    await page.click(".menu-button");
    await page.click(".sidebar [href='#section-5']");
    await seeText(":target").toBe("Section 5");
    await isInSight(":target").toBe(true);
  });

  test("on a phone, code and tables scroll under a shadow, images keep their shape, and links show", async () => {
    const { page, see, isInSight } = await visit(onDisk("guides/wide.md.html"), PHONE);
    await see(() =>
      [...document.querySelectorAll("pre code, .table")].map(
        (box) =>
          box.scrollWidth > box.clientWidth && box.tabIndex === 0 && getComputedStyle(box).backgroundImage !== "none",
      ),
    ).toEqual([true, true]);
    await see(() => document.documentElement.scrollWidth <= innerWidth).toBe(true);
    await see(() => document.images[2].offsetWidth - document.images[2].offsetHeight).toBe(0);
    await page.goto(onDisk("reference/a.ds.html"));
    await page.$eval(".constants .source-link", (link) => link.scrollIntoView());
    await isInSight(".constants .source-link").toBe(true);
  });

  test("a heading gives its link, code is copied, and a cited work is marked", async () => {
    const { page, see, seeAt } = await visit(onDisk("guides/wide.md.html"));
    await page.click("h1 .heading-link");
    await seeAt().toBe("wide.md.html#wide");
    await page.click(".copy");
    await see(() => document.querySelector(".copy").ariaLabel).toBe("Copied");
    await page.focus("input");
    await page.keyboard.down("Control");
    await page.keyboard.press("v", { commands: ["paste"] });
    await page.keyboard.up("Control");
    await see(() => document.querySelector("input").value).toBe(TREE.replace("\n", " "));

    await page.goto(onDisk("papers/p.dpaper.html"));
    await page.click(".citation a");
    await see(() => getComputedStyle(document.querySelector(":target")).boxShadow).not.toBe("none");
  });

  test("the chosen theme picks the images, and holds on the 404 page", async () => {
    const base = await serve();
    const { page, see } = await visit(`${base}/guides/wide.md.html`);
    const shown = () => see(() => [...document.images].filter((image) => image.offsetParent).map(({ alt }) => alt));
    await shown().toEqual(["L", "W"]);
    await page.click(".theme-button");
    await shown().toEqual(["D", "W"]);
    await page.goto(`${base}/gone.html`);
    await see(() => getComputedStyle(document.body).backgroundColor).toBe("rgb(22, 24, 29)");
  });
});
