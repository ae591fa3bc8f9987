// How a PDF looks. weave/typst writes a document as calls to these functions, with every number already worked out.
#import "fitting.typ": fitted-table, wrapped-lines
#import "measures.typ": edges, mono, serif, text-size, text-width
#import "floats.typ": end-of-floats, positioned, splittable
#import "formulas.typ": displayed, formula
#import "page-breaks.typ": above-items, below-its-call, notes-ahead, with-long-note, with-next
#import "pictures.typ": picture

// ---- The page

#let margins = (top: 28mm, bottom: 32mm)

#let small = 0.91em

#let link-ink = rgb("#123c84")
#let faint = luma(38%)
#let danger = rgb("#b3261e")
#let panel = luma(96.5%)
#let hairline = 0.4pt

/// No line breaks here. Without a style of its own it would join the letter before it, which no search would then find.
#let tie = text(tracking: 0.001pt, sym.wj)

#let page-sizes = (a4: (210mm, 297mm), letter: (8.5in, 11in))

/// What papers and references share. `about` is the PDF's metadata.
#let sheet(about: (:), lang: "en", region: none, size: "a4", body) = {
  set document(..about, date: none)
  let (width, height) = page-sizes.at(size)
  set page(width: width, height: height, margin: (x: (width - text-width) / 2, ..margins), numbering: "1")

  // Lines are 13.6 pt apart, as in LaTeX.
  set text(font: serif, size: text-size, top-edge: edges.top, bottom-edge: -edges.bottom, lang: lang, region: region)
  set par(leading: 0.3em)
  set block(spacing: 0.95em)
  set smartquote(enabled: false)
  set super(typographic: false, size: 0.7em, baseline: -0.36em)
  set sub(typographic: false, size: 0.7em, baseline: 0.15em)
  show link: set text(link-ink)
  // An equation is only a tag with alternative text, around a formula that is already laid out.
  show math.equation: set text(font: serif, weight: "regular", style: "normal", fallback: true)
  show math.equation: it => it.body

  show heading: it => {
    let (size, above, below) = ((14.4pt, 23pt, 12pt), (12pt, 19pt, 9pt)).at(it.level - 1, default: (11pt, 16pt, 7pt))
    set par(justify: false)
    set text(size, hyphenate: false, style: if it.level > 3 { "italic" } else { "normal" })
    let number = if it.numbering != none { (it.numbering)() + h(size) }
    let indent = measure(text(size, number)).width
    block(above: above, below: below, sticky: true, breakable: false, inset: (left: indent), {
      h(-indent)
      number
      it.body
    })
  }

  set footnote.entry(separator: line(length: 40%, stroke: hairline), gap: 0.45em, clearance: 1.2em, indent: 1.2em)
  show footnote.entry: set text(9pt, style: "normal", weight: "regular")
  show footnote.entry: below-its-call
  set place(clearance: 1.8em)
  body
}

#let paper(body, ..settings) = sheet(..settings, {
  set par(justify: true, first-line-indent: 1.5em, spacing: 0.3em)
  // Letters give a little too, as with LaTeX's microtype, so that spaces need give less.
  set par(justification-limits: (tracking: (min: -0.006em, max: 0.012em)))
  body
})

/// Its paragraphs are short and full of names, so they are spaced and not justified.
#let reference(body, ..settings) = sheet(..settings, {
  set par(spacing: 0.75em)
  set block(spacing: 0.75em)
  set text(10.5pt)
  body
})

// ---- The first page

/// In lines of about the same length, so that no word is left alone on the last.
#let balanced(body) = context {
  let length = measure(body).width
  let lines = calc.ceil(length / text-width)
  block(width: if lines > 1 { calc.min(text-width, length / lines + 60pt) } else { 100% }, body)
}

/// Each of `notes` is a sign and its text. They stand at the foot of the page.
#let title-block(
  title: none, subtitle: none, authors: (), affiliations: (), addresses: (), date: none, details: (), notes: (),
) = {
  set align(center)
  set par(justify: false, first-line-indent: 0pt)
  set text(hyphenate: false)
  // Typst has already made it 1.7 times as large.
  show std.title: set text(0.925em, weight: "regular")
  let whole(parts, gap) = parts.map(box.with(baseline: edges.bottom)).join(h(gap, weak: true))
  if title != none { balanced(std.title(title)) }
  if subtitle != none { block(above: 1em, balanced(par(text(1.18em, subtitle)))) }
  if authors != () { block(above: 1.9em, par(leading: 0.42em, text(1.09em, whole(authors, 1.3em)))) }
  if affiliations != () { block(above: 1em, par(text(0.85em, affiliations.join(linebreak())))) }
  if addresses != () { block(above: 0.7em, par(text(font: mono, size: 0.82em, whole(addresses, 1.3em)))) }
  if date != none { block(above: 1.3em, par(text(1.09em, date))) }
  if details != () { block(above: 1em, par(text(0.85em, details.join(linebreak())))) }
  for (sign, body) in notes { place(hide(footnote(numbering: _ => sign, body))) }
  v(2.2em, weak: true)
}

#let orcid() = h(0.2em) + box(circle(radius: 0.34em, fill: rgb("#a6ce39"), inset: 0pt, {
  place(center + horizon, text(0.42em, white, weight: "bold", bottom-edge: "baseline")[iD])
}))

#let narrow(body) = block(inset: (x: 2.5em), width: 100%, text(small, body))

#let summary(name, body) = narrow({
  block(width: 100%, below: 0.7em, sticky: true, align(center, par(strong(name))))
  body
})

#let keywords(lead, all) = narrow(par(justify: false, first-line-indent: 0pt)[#strong(lead) #all.join[, ]])

/// The title and its summary. As a float they stay above any figure that floats to the top of their page.
#let opening(body) = context {
  let height = measure(body, width: text-width).height
  if height > 170mm { return body }
  place(top, float: true, clearance: 2.2em, block(width: 100%, inset: (top: 1em), body))
}

/// A heading's `supplement` is its text without notes or links.
#let contents(title, depth: 3) = {
  show outline.entry: it => {
    let is-main = it.level == 1 and depth > 1
    set block(above: if is-main { 0.9em } else { 0.35em }, below: 0.35em)
    set text(weight: "bold") if is-main
    set par(justify: false)
    show link: set text(black)
    let leader = box(width: 1fr, baseline: edges.bottom, inset: (left: 0.5em), if not is-main { repeat(gap: 0.5em)[.] })
    // The page number hangs in a margin of its own.
    let number = box(width: 0pt, baseline: edges.bottom, box(width: 2em, align(end, it.page())))
    let entry = [#it.element.supplement#tie#leader#tie#number]
    let row = link(it.element.location(), it.indented(it.prefix(), entry, gap: 0.9em))
    block(inset: (right: 2em), breakable: false, row)
  }
  block(above: 2.2em, below: 2.4em, context {
    let count = query(heading.where(outlined: true)).filter(one => one.level <= depth).len()
    if count <= 90 { return outline(title: title, depth: depth) }
    // It would fill more than two pages.
    heading(outlined: false, bookmarked: false, title)
    columns(2, gutter: 8mm, text(9pt, hyphenate: false, outline(title: none, depth: depth)))
  })
}

// ---- Text

#let section(level, number: none, short: auto, listed: true, label: none, body) = [#heading(
  level: level,
  numbering: if number != none { (..) => number },
  supplement: if short == auto { body } else { short },
  outlined: listed,
  bookmarked: true,
  body,
)#label]

/// A place to link to. It is an unseen heading, since only those can be opened by name, as `paper.pdf#fig-plot`.
#let anchor(label) = pdf.artifact({
  show heading: none
  // It is deeper than any section, so that it cuts no bookmark off from its parent.
  [#heading(level: 99, outlined: false, bookmarked: false, none)#label]
})

/// A function that links to a label, unless it is one of those that no element has.
/// A `paged` link also says its page, for a reader who has the book on paper.
#let link-unless(missing) = (id, body, paged: false) => if id in missing { body } else {
  link(label(id), body)
  if paged { context text(font: serif)[ (p.~#counter(page).at(label(id)).first())] }
}

#let note(number, body) = footnote(numbering: _ => number, body)
#let aside(body) = block(text(9pt, body))

#let unhyphenated(body) = text(hyphenate: false, body)
#let unbroken(body) = box(baseline: edges.bottom, body)
#let typewriter(body) = text(font: mono, hyphenate: false, ligatures: false, overhang: false, body)
#let small-text(body) = text(small, body)
#let sideways(body) = box(rotate(-90deg, reflow: true, body))
#let in-quotes(body) = [“#body”]
#let mistake(body) = text(danger, body)
#let checkbox(checked) = text(font: mono, if checked { "☑" } else { "☐" })

/// Paragraphs inside something else are spaced, not indented.
#let spaced(body, spacing: 0.6em) = {
  set par(first-line-indent: 0pt, spacing: spacing)
  set block(spacing: spacing)
  body
}

#let rule() = block(width: 100%, sticky: true, spacing: 1.3em, align(center, line(length: 50%, stroke: hairline)))
#let lead-in(body) = block(sticky: true, below: 0.5em, strong(body))
#let preformatted(body) = block({ set par(justify: false); typewriter(text(small, body)) })
#let centered(body) = block(width: 100%, align(center, { set par(justify: false); spaced(body) }))
#let side-by-side(count, cells) = grid(columns: (1fr,) * count, gutter: 1em, align: bottom, ..cells)

#let quotation(body) = {
  show quote: it => block(inset: (left: 1.8em, right: 1em), spaced(it.body))
  quote(block: true, body)
}

// An entry of a list is its marker or its term, and its text.

#let list-spacing(tight) = if tight { 0.42em } else { 0.75em }

#let bulleted(entries, tight: true) = block(spaced(spacing: list-spacing(tight), {
  list(tight: false, indent: 1em, body-indent: 0.55em, marker: ([•], [–], [·]), ..entries.map(array.last))
}))

#let numbered(entries, tight: true) = block(spaced(spacing: list-spacing(tight), {
  let markers = entries.map(array.first)
  enum(tight: false, indent: 0.7em, body-indent: 0.55em, numbering: n => markers.at(n - 1), ..entries.map(array.last))
}))

#let definitions(entries) = block(spaced(terms(tight: false, ..entries)))

#let theorem(style, lead, body) = block(width: 100%, spacing: 1.05em, {
  lead
  h(0.5em, weak: true)
  if style == "statement" { text(style: "italic", body) } else { body }
  if style == "proof" [#h(1em)#tie#h(1fr)#tie#box(width: 0.62em, height: 0.66em, stroke: hairline)]
})

#let callout-inks = (note: "#1756a9", tip: "#206b2d", important: "#5b3cc4", warning: "#94480a", caution: "#b3261e")

#let callout(type, title, body) = {
  let ink = rgb(callout-inks.at(type))
  let look = (stroke: (left: 1.5pt + ink), fill: ink.lighten(95%), inset: (x: 0.9em, y: 0.7em))
  block(width: 100%, spacing: 1.2em, ..look, {
    block(sticky: true, below: 0.6em, text(ink, strong(title)))
    spaced(body)
  })
}

/// Each entry is its number and its text.
#let references(entries) = {
  set text(small)
  set par(first-line-indent: 0pt)
  if entries.all(((mark, _)) => mark == none) {
    for (_, body) in entries { block(spacing: 0.65em, par(hanging-indent: 2em, body)) }
  } else {
    set enum(indent: 0pt, body-indent: 0.7em, spacing: 0.65em, numbering: number => entries.at(number - 1).first())
    enum(..entries.map(((_, body)) => body))
  }
}

// ---- Code

#let code-inks = (
  keyword: "#8f1d60",
  type: "#085c62",
  function: "#4a30a6",
  constant: "#853f08",
  string: "#1c6028",
  namespace: "#154c96",
  comment: "#575e69",
  danger: "#b3261e",
  plain: "#000000",
).pairs().map(((kind, ink)) => (kind, rgb(ink))).to-dict()

#let inked(ink, body) = text(code-inks.at(ink), body)

/// A line is an array of tokens. A token is an anchor, a string, or a string with its ink and perhaps its link.
#let code(lines, columns: 0, status: none, breakable: false) = {
  set text(font: mono, size: 9.3pt, style: "normal", weight: "regular", dir: ltr, top-edge: edges.top)
  set text(hyphenate: false, ligatures: false, overhang: false)
  set par(justify: false, first-line-indent: 0pt, leading: 0.28em)
  set align(left)
  let draw((string, ink, ..links)) = links.fold(inked(ink, string), (body, link) => link(body))
  block(width: 100%, fill: panel, inset: (x: 0.8em, y: 0.7em), radius: 1.5pt, breakable: breakable, {
    if status != none { block(sticky: true, below: 0.4em, text(faint, font: serif, style: "italic", status)) }
    let rows = wrapped-lines(lines, columns, draw, continuation: text(faint, "↪ "))
    if breakable { splittable(rows) } else { rows }
  })
}

// ---- Tables and floats

/// Ruled as by LaTeX's booktabs. A cell is its column, row, two spans, alignment, whether it is long, and content.
/// `samples` holds what is likely to be widest in each column, unless the table is narrow enough for any page.
#let tabular(columns, head: (), body: (), samples: none, breakable: true) = {
  set text(small, hyphenate: false)
  set par(justify: false, first-line-indent: 0pt, spacing: 0.5em)
  let cells(all, from, side) = all.map(((x, y, colspan, rowspan, align, is-long, body)) => {
    table.cell(x: x, y: from + y, colspan: colspan, rowspan: rowspan, align: align + side, breakable: is-long, body)
  })
  let rows(all) = if all == () { 0 } else { all.last().at(1) + 1 }
  let (first, end) = (rows(head), rows(head) + rows(body))
  // There is more room beside a rule than between two rows.
  let room(edge) = if edge in (0, first, end) { 0.44em } else { 0.2em }
  set table(stroke: none, inset: (_, y) => (x: 0.55em, top: room(y), bottom: room(y + 1)))
  let header = if head != () { (table.header(..cells(head, 0, bottom), table.hline(y: first, stroke: hairline)),) }
  block(spacing: 1.3em, width: 100%, breakable: breakable, align(center, block(stroke: (y: 0.8pt), {
    let rows = header + cells(body, first, top)
    if samples == none { table(columns: columns, ..rows) } else { fitted-table(samples, padding: 1.1em, ..rows) }
  })))
}

/// A figure's caption is below it, and others' are above. One that `floats` goes where it fits.
#let captioned(type, caption, body, anchor: none, floats: false, ..hints) = {
  let is-below = type == "fig"
  let whole = block(width: 100%, spacing: 1.4em, {
    show figure: set block(breakable: true)
    // A caption of one line is centred, and a longer one is a paragraph.
    show figure.caption: it => layout(space => {
      let body = spaced(text(small, it.body))
      align(if measure(body).width < space.width { center } else { start }, body)
    })
    show figure: it => {
      let caption = block(width: 100%, sticky: not is-below, spacing: 0.75em, it.caption)
      let body = block(width: 100%, sticky: is-below, spacing: 0.75em, centered(it.body))
      if is-below { body + caption } else { caption + body }
    }
    anchor
    figure(body, caption: caption, kind: type, supplement: none, numbering: none)
  })
  if floats { positioned(whole, is-figure: is-below, ..hints) } else { whole }
}
