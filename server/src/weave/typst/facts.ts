// What the code says of an item, as Typst.
import type { Item } from "../../model/types";
import { itemTarget } from "../../resolve/target";
import { targetAddress } from "../addresses";
import { FACTS_TITLE, type FactEntry, factsOf, joined, shortened } from "../facts";
import type { TypstBuilder } from "./builder";
import { inlineCodeTypst } from "./code";
import { array, call, content, quoted, words } from "./syntax";

/** A page cannot fold a long list. */
const MAX_USERS = 12;

/** In a table, each row would repeat the title. */
export function factsTypst(builder: TypstBuilder, item: Item, isInTable = false): string {
  const { weaving } = builder;
  const entryTypst = ({ code, item: named, value }: FactEntry): string =>
    builder.linkedTo(named && targetAddress(weaving, itemTarget(named)), inlineCodeTypst(code)) +
    (value ? words(" = ") + inlineCodeTypst(value) : "");
  const facts = factsOf(weaving.workspace, item, builder.document.kind === "book" ? "workspace" : "file").map((fact) =>
    array([quoted(fact.title), content(joined(fact.isOfUsers ? shortened(fact, MAX_USERS) : fact, entryTypst, words))]),
  );
  return facts.length === 0
    ? ""
    : call("facts", [array(facts)], { title: isInTable ? undefined : quoted(FACTS_TITLE) });
}
