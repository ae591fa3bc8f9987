import { readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser, newPage, screenshot } from "../support/browser";
import { folderWith, repository } from "../support/disk";
import { examplesWithBinds } from "../support/examples";
import { HOSTILE_FILES } from "../support/hostile";

const folder = folderWith({ ...HOSTILE_FILES, "kinds/a.ds": "forge Pair { left: i32; }" });
const urlOf = (name) => pathToFileURL(folder.path(name)).href;
const PHONE = { viewport: { width: 375, height: 740 } };
let browser;

beforeAll(async () => {
  symlinkSync("../outside.png", folder.path("work/escape.png"));
  folder.run("--html", examplesWithBinds(), "site");
  folder.run("--html", join(repository, "examples/paper/square-root.dpaper"), "site/standalone.html");
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function visit(url, options) {
  const page = await newPage(browser, options);
  onTestFinished(() => page.context().close());
  await page.goto(url);
  return page;
}

const resultsOn = (page) => () => page.locator(".result-name").allTextContents();

test("search works from disk and from the keyboard, over names, signatures and prose", async () => {
  const page = await visit(urlOf("site/reference/library/src/probe.ds.html"));
  const search = async (query, first) => {
    await page.keyboard.press("Escape");
    await page.locator("h1").first().click();
    await page.keyboard.press("/");
    await page.keyboard.type(query);
    await expect.poll(async () => (await resultsOn(page)())[0], { message: query }).toBe(first);
  };
  await search("squared", "Geometry::distance_squared");
  await search("Console stdout", "Probe::record");
  await search("upwards", "Geometry::Point::y");
  await search("Babylonian", "Exact Square Roots in a Few Divisions › Introduction");
  await search("distanse", "Geometry::distance_squared");
  await search("Geometry::Point", "Geometry::Point");
  await screenshot(page, "search");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL(/geometry\.ds\.html#shape\.Geometry\.Point$/);

  await search("area", "Geometry::area");
  await page.keyboard.press("Enter");
  await expect.poll(() => page.locator(".item:target").isVisible()).toBe(true);
});

test("filters narrow by kind and regime, and an item of several is found under each", async () => {
  const page = await visit(`${urlOf("site/index.html")}?search=measure`);
  await page.getByLabel("Kind").selectOption("bind");
  for (const [regime, found] of [
    ["Φ", ["Probe::admit -> measure"]],
    ["K", ["Probe::measure -> record"]],
  ]) {
    await page.getByLabel("Regime").selectOption(regime);
    await expect.poll(resultsOn(page)).toEqual(found);
  }
  folder.run("--html", "kinds", "kinds-site");
  for (const kind of ["forge", "shape"]) {
    await page.goto(`${urlOf("kinds-site/index.html")}?search=${kind}:Pair`);
    await expect.poll(resultsOn(page)).toEqual(["Pair"]);
  }
});

test("Back returns to the query, its filters and its results, and once more to the page", async () => {
  const page = await visit(urlOf("site/reference/library/src/geometry.ds.html"));
  await page.keyboard.press("/");
  await page.keyboard.type("re");
  await page.locator(".result-name").first().waitFor();
  await page.getByLabel("Kind").selectOption("proc");
  for (const name of ["Probe::record", "Geometry::area"]) {
    await page.locator(".result-name", { hasText: name }).click();
    await page.locator(".item:target").waitFor();
    expect(await page.getByRole("searchbox").inputValue()).toBe("");
    await page.goBack();
    await expect.poll(() => page.locator(":focus .result-name").allTextContents()).toEqual([name]);
    expect([await page.getByRole("searchbox").inputValue(), await page.getByLabel("Kind").inputValue()]).toEqual([
      "re",
      "proc",
    ]);
  }
  await page.goBack();
  await page.getByRole("heading", { name: "Documentation for" }).waitFor();
  expect(page.url()).toBe(urlOf("site/reference/library/src/geometry.ds.html"));
});

/** Serves the site under a base path, with its 404 page for a missing address, as static hosts do. */
async function serveSite() {
  const server = createServer((request, response) => {
    const asked = request.url.replace(/^\/deep\/base\/|\?.*/g, "");
    const name = folder.list("site").includes(asked) ? asked : "404.html";
    response.writeHead(name === asked ? 200 : 404, {
      "content-type": `text/${{ js: "javascript" }[name.split(".").at(-1)] ?? name.split(".").at(-1)}; charset=utf-8`,
    });
    response.end(readFileSync(folder.path(`site/${name}`)));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/deep/base/`;
}

test("the 404 page finds the site from any depth, and offers to search for what was asked", async () => {
  const base = await serveSite();
  const page = await visit(`${base}reference/moved/shapes.ds.html#proc.Shapes.area`);
  await expect.poll(() => page.getByRole("link").getAttribute("href")).toBe(`${base}index.html`);
  await screenshot(page, "not-found");
  await page.getByRole("button").click();
  await page.locator(".result-name").first().waitFor();
  expect((await resultsOn(page)())[0]).toBe("Geometry::area");
});

test("it works under a base path, and reads without JavaScript", async () => {
  const base = await serveSite();
  await expect
    .poll(resultsOn(await visit(`${base}papers/paper/square-root.dpaper.html?search=Rect`)))
    .toContain("Geometry::Rect");

  const page = await visit(`${base}index.html`, { javaScriptEnabled: false });
  await page.locator("main").getByRole("link", { name: "Probe", exact: true }).click();
  await page.locator("[id='proc.Probe.record'] .signature").getByRole("link", { name: "Point" }).click();
  await page.locator(":target .source-link").click();
  expect(await page.locator(":target").innerText()).toContain("shape Point {");
  expect(await page.getByRole("searchbox").isVisible()).toBe(false);
});

test("the theme can be switched, and is remembered", async () => {
  const page = await visit(urlOf("site/index.html"), { colorScheme: "light" });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe("rgb(255, 255, 255)");
  await page.getByRole("button", { name: "light and dark" }).click();
  await page.reload();
  expect(await background()).toBe("rgb(22, 24, 29)");
});

test.each([
  ["light", { colorScheme: "light" }],
  ["dark", { colorScheme: "dark" }],
  ["phone", PHONE],
])("every page passes axe and fits the width: %s", async (name, options) => {
  const page = await visit(urlOf("site/index.html"), options);
  for (const path of [...folder.list("site").filter((file) => file.endsWith(".html")), "index.html?search=point"]) {
    await page.goto(`${urlOf("site")}/${path}`);
    if (path.includes("?")) await page.locator(".result-name").first().waitFor();
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    expect
      .soft(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)}`),
        path,
      )
      .toEqual([]);
    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth), path)
      .toBeLessThanOrEqual(0);
    await screenshot(page, `site-${name}-${path.replace(/\W+/g, "-")}`);
  }
});

test("hostile text runs nothing in any page or search result, even with the pages' own policy switched off", async () => {
  folder.run("--html", "work", "hostile");
  folder.run("--html", "work/paper.dpaper", "hostile/standalone.html");
  const page = await visit(urlOf("hostile/index.html"), { bypassCSP: true });
  for (const path of [
    ...folder.list("hostile").filter((file) => file.endsWith(".html")),
    "index.html?search=onerror",
  ]) {
    await page.goto(`${urlOf("hostile")}/${path}`);
    if (path.includes("?")) await page.locator(".result-name", { hasText: "<img" }).first().waitFor();
    const schemes = await page.evaluate(() => {
      for (const element of document.querySelectorAll("main *"))
        for (const type of ["mouseover", "click"]) element.dispatchEvent(new Event(type));
      return [...new Set([...document.links].map((link) => link.protocol))];
    });
    expect([await page.evaluate(() => window.attacked), schemes], path).toEqual([undefined, ["file:"]]);
  }
  // The same probe does notice markup that is live.
  await page.evaluate(() => document.body.insertAdjacentHTML("beforeend", '<img src="x" onerror="window.attacked=1">'));
  await expect.poll(() => page.evaluate(() => window.attacked)).toBe(1);
});
