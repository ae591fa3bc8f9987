// How a reference's items look.
#import "design.typ": danger, faint, hairline, section, small, text-width, typewriter

#let badge(body) = {
  set text(8pt, faint, weight: "regular", style: "normal")
  box(baseline: 0.1em, stroke: hairline + faint, radius: 2pt, inset: (x: 0.45em), outset: (y: 0.18em), body)
}

/// An item's heading. A brief item shows its `signature` in place of its name. `under` is the level of the heading above.
#let item(depth, name, kind: none, signature: none, badges: (), label: none, listed: true, under: 0) = {
  let brief = signature != none
  show heading: it => {
    set text(if brief { 10pt } else if depth == 0 { 14pt } else { 12pt }, weight: "regular", style: "normal")
    let is-main = depth == 0 and not brief
    block(
      width: 100%,
      above: if brief { 10pt } else if is-main { 26pt } else { 19pt },
      below: if brief { 5pt } else { 8pt },
      sticky: not brief,
      stroke: if is-main { (bottom: hairline) },
      inset: if is-main { (bottom: 4pt) } else { 0pt },
      {
        if kind != none { text(0.85em, faint, emph(kind) + h(0.45em)) }
        // The typewriter has no bold of its own.
        if brief { signature } else { text(stroke: 0.25pt, it.body) }
        for one in badges { h(0.5em) + badge(one) }
      },
    )
  }
  section(under + depth + 1, listed: listed and not brief, label: label, typewriter(name))
}

#let kept-with-next(body) = block(sticky: true, body)
#let indented(body) = block(inset: (left: 1.5em), width: 100%, above: 5pt, body)

/// The docs on parameters and statements. Each entry is the code, and what is said of it.
#let remarks(entries) = for (subject, body) in entries {
  block(sticky: true, below: 0pt, text(10pt, subject))
  indented(body)
}

/// The heading of a group of items, which the source gives as a divider.
#let group(title, details) = block(above: 20pt, below: 8pt, sticky: true, {
  strong(title)
  if details != [] { parbreak() + text(small, faint, details) }
})

/// A row is a constant's name, type, value and description. `lengths` are the most characters in the first three.
#let constants(rows, lengths) = {
  set text(9.3pt)
  // A typewritten character is 0.525 em wide.
  let (name, kind, value) = lengths.map(count => count * 0.525 * 9.3pt + 0.5pt)
  let columns = (name, kind)
  let is-described = rows.any(row => row.last() != [])
  // A description stands beside its value if there is room, and else below its constant.
  let is-beside = is-described and columns.sum() + value < 0.56 * text-width
  columns += if is-beside { (value, 1fr) } else { (1fr,) }
  let cells = for (name, kind, value, description) in rows {
    (table.hline(stroke: 0.3pt + luma(82%)), typewriter(name), kind, value)
    if is-beside { (description,) } else if description != [] {
      (table.cell(colspan: 3, inset: (left: 1.5em, top: 0pt), description),)
    }
  }
  block(above: 9pt, table(columns: columns, column-gutter: 1em, stroke: none, inset: (x: 0pt, y: 0.3em), ..cells))
}

#let deprecation(lead, body) = par[#text(danger, strong(lead)) #body]
#let origin(body) = block(above: 0.45em, text(8.5pt, faint, emph(body)))

/// What the code says of an item, set apart from what people wrote. Each entry is a title and a list.
#let facts(entries, title: none) = block(above: 0.7em, width: 100%, inset: (left: 7pt, y: 2pt), stroke: (left: 0.5pt + faint), {
  set text(8.5pt)
  set par(justify: false, first-line-indent: 0pt, hanging-indent: 1em, spacing: 0.6em)
  if title != none { block(sticky: true, below: 0.6em, text(faint, emph(title))) }
  for (name, list) in entries { par(text(faint, name) + h(0.5em) + list) }
})
