// A copy for reviewers: its lines are numbered, and have room for remarks between them.
#import "measures.typ": edges, serif

#let for-review(body) = {
  set par.line(numbering: number => text(font: serif, 7pt, luma(38%), str(number)), number-clearance: 7mm)
  // Taller lines, unlike a wider gap between them, also keep lists and paragraphs in step.
  set text(top-edge: edges.top + 0.8em)
  show selector.or(table, footnote.entry): it => {
    set par.line(numbering: none)
    set text(top-edge: edges.top)
    it
  }
  body
}
