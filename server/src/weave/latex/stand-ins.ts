// Commands that KaTeX has and LaTeX's common packages lack, each as the nearest maths that they have.
import type { MacroLookup } from "../../markdown/tex/macro-expansion";

const tex = String.raw;

/** By the names that share it. `#1` is an argument. */
const STAND_INS: Record<string, string> = {
  "R Reals reals": tex`\mathbb{R}`,
  "N natnums": tex`\mathbb{N}`,
  Z: tex`\mathbb{Z}`,
  "Complex cnums": tex`\mathbb{C}`,
  ...Object.fromEntries(
    Object.entries({ Alpha: "A", Beta: "B", Epsilon: "E", Zeta: "Z", Eta: "H", Iota: "I", Kappa: "K", Mu: "M" })
      .concat(Object.entries({ Nu: "N", Omicron: "O", Rho: "P", Tau: "T", Chi: "X" }))
      .map(([name, letter]) => [name, tex`\mathrm{${letter}}`]),
  ),
  ...Object.fromEntries(
    ["arcctg", "arctg", "ch", "cosec", "cotg", "ctg", "cth", "sh", "tg"].map((name) => [
      name,
      tex`\operatorname{${name}}`,
    ]),
  ),
  ...{ argmax: tex`\operatorname*{arg\,max}`, argmin: tex`\operatorname*{arg\,min}`, plim: tex`\operatorname*{plim}` },
  ...{ lt: "<", gt: ">", omicron: "o", infin: tex`\infty`, empty: tex`\emptyset`, exist: tex`\exists`, isin: tex`\in` },
  ...{ sub: tex`\subset`, sube: tex`\subseteq`, supe: tex`\supseteq`, notni: tex`\not\ni`, plusmn: tex`\pm` },
  ...{
    sdot: tex`\cdot`,
    bull: tex`\bullet`,
    degree: tex`\ensuremath{{}^\circ}`,
    lang: tex`\langle`,
    rang: tex`\rangle`,
  },
  ...{ "alef alefsym": tex`\aleph`, real: tex`\Re`, image: tex`\Im`, weierp: tex`\wp`, thetasym: tex`\vartheta` },
  ...{ larr: tex`\leftarrow`, rarr: tex`\rightarrow`, uarr: tex`\uparrow`, darr: tex`\downarrow` },
  ...{
    "lArr Larr": tex`\Leftarrow`,
    "rArr Rarr": tex`\Rightarrow`,
    "uArr Uarr": tex`\Uparrow`,
    "dArr Darr": tex`\Downarrow`,
  },
  ...{ "harr lrarr": tex`\leftrightarrow`, "hArr Harr lrArr Lrarr": tex`\Leftrightarrow` },
  ...{ clubs: tex`\clubsuit`, diamonds: tex`\diamondsuit`, hearts: tex`\heartsuit`, spades: tex`\spadesuit` },
  ...{ Dagger: tex`\ddagger`, sect: tex`\S`, ratio: tex`\vcentcolon`, varvdots: tex`\vdots`, KaTeX: tex`\text{KaTeX}` },
  ...{
    colonequals: tex`\coloneqq`,
    equalscolon: tex`\eqqcolon`,
    coloncolon: tex`\dblcolon`,
    coloncolonequals: tex`\Coloneqq`,
  },
  ...{ llbracket: tex`\mathopen{[\![}`, rrbracket: tex`\mathclose{]\!]}`, hdashline: tex`\hline`, newline: tex`\\` },
  ...{ bra: tex`\langle #1\rvert`, ket: tex`\lvert #1\rangle`, braket: tex`\langle #1\rangle`, set: tex`\{\,#1\,\}` },
  ...{ Bra: tex`\left\langle #1\right|`, Ket: tex`\left|#1\right\rangle`, Braket: tex`\left\langle #1\right\rangle` },
  Set: tex`\left\{\,#1\,\right\}`,
  mapsfrom: tex`\mathrel{\reflectbox{$\mapsto$}}`,
  oiint: tex`\mathop{\mathrlap{\,\bigcirc}\iint}`,
  textsterling: tex`\pounds`,
  widecheck: tex`\check{#1}`,
  "cancel bcancel xcancel sout": tex`\text{\sout{$#1$}}`,
  xlongequal: tex`\overset{#1}{=}`,
  operatornamewithlimits: tex`\operatorname*{#1}`,
  ...Object.fromEntries(
    ["red", "green", "blue", "orange", "pink", "purple", "gray"].map((name) => [name, tex`\textcolor{${name}}{#1}`]),
  ),
};

const MACROS = new Map(
  Object.entries(STAND_INS).flatMap(([names, body]) =>
    names.split(" ").map((name) => [name, { parameterCount: body.includes("#1") ? 1 : 0, fallback: undefined, body }]),
  ),
);

export const latexStandInFor: MacroLookup = (name) => MACROS.get(name);
