// What the code says of an item, as Typst.
import type { Item } from "../../model/types";
import { itemTarget } from "../../resolve/target";
import { targetAddress } from "../addresses";
import { FACTS_TITLE, type FactEntry, factsOf, joined } from "../facts";
import type { TypstBuilder } from "./builder";
import { inlineCodeTypst } from "./code";
import { array, call, content, quoted, words } from "./syntax";

export function factsTypst(builder: TypstBuilder, item: Item): string {
  const { weaving } = builder;
  const entryTypst = ({ code, item: named, value }: FactEntry): string =>
    builder.linkedTo(named && targetAddress(weaving, itemTarget(named)), inlineCodeTypst(code)) +
    (value ? words(" = ") + inlineCodeTypst(value) : "");
  const facts = factsOf(weaving.workspace, item, "file").map((fact) =>
    array([quoted(fact.title), content(joined(fact, entryTypst, words))]),
  );
  return facts.length === 0 ? "" : call("facts", [quoted(FACTS_TITLE), array(facts)]);
}
