import { expect, test } from "vitest";
import { layOutBinds } from "../../server/src/weave/bind-diagram";
import { textsOf } from "../support/html";
import { htmlOf, project } from "../support/memory";

const SOURCE = `
  proc K::ask() { }
  proc Q::measure() { }
  proc Φ::admit() { }
  bind Q::measure -> Φ::admit contract { note = "a; b, <c>", /* why */ ports == [1, 2] }
  bind K::ask -> Q::measure contract { latency < 2ms; }
  bind K::ask -> K::elsewhere;
  bind Φ::admit -> Φ::admit contract { a_clause_that_is_far_wider_than_any_lane == true; }`;

test("processes stand in their regimes' lanes, in chains, with each contract on its arrow", () => {
  const html = htmlOf(SOURCE);
  expect(textsOf(html, "//svg//g[contains(@class, 'lane')]")).toEqual(["K classical", "Q quantum", "Φ phase"]);
  expect(textsOf(html, "//svg//g[contains(@class, 'process')]")).toEqual([
    ...["ask", "measure", "admit", "admit"],
    ...["ask", "elsewhere"],
  ]);
  expect(textsOf(html, "//svg//g[@class='contract']/text").slice(0, 3)).toEqual([
    "latency < 2ms",
    'note = "a; b, <c>"',
    "ports == [1, 2]",
  ]);
});

test("a process links to its docs, unless nothing declares it", () => {
  expect(textsOf(htmlOf(SOURCE), "//svg/a[g[contains(@class, 'regime-classical')]]/@href")).toEqual([
    "#proc.ask",
    "#proc.ask",
  ]);
});

test("no box overlaps another, or leaves the picture", () => {
  const { workspace, file } = project(SOURCE);
  const binds = file.items.filter(({ kind }) => kind === "bind");
  const { width, height, processes, arrows } = layOutBinds(workspace, binds);
  const boxes = [...processes, ...arrows.map(({ contract }) => contract)].sort((a, b) => a.y - b.y);
  expect(arrows).toHaveLength(4);
  boxes.forEach((box, index) => {
    expect(box.y + box.height).toBeLessThanOrEqual(boxes[index + 1]?.y ?? height);
    expect(Math.abs(box.x - width / 2) + box.width / 2).toBeLessThanOrEqual(width / 2);
  });
});

test("without a bind that is shown, there is no diagram", () => {
  expect(htmlOf("K a { }\n/// #[doc(hidden)]\nbind K::a -> K::a;")).not.toContain("<svg");
});
