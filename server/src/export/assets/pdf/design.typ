// How a PDF looks. weave/typst writes a document as calls to these functions, with every number already worked out.
#import "fitting.typ": fitted-table, wrapped-lines
#import "fonts.typ": mono, serif
#import "formulas.typ": displayed, formula
#import "pictures.typ": picture

// ---- The page

#let measure-of-text = 146mm
#let margins = (top: 28mm, bottom: 32mm)

#let small = 0.91em
#let smaller = 0.82em

#let link-ink = rgb("#123c84")
#let faint = luma(38%)
#let danger = rgb("#b3261e")
#let panel = luma(96.5%)
#let hairline = 0.4pt

#let page-widths = (a4: 210mm, us-letter: 8.5in)

/// What papers and references share. `about` is the PDF's metadata.
#let sheet(about: (:), lang: "en", region: none, size: "a4", body) = {
  set document(..about, date: none)
  set page(size, margin: (x: (page-widths.at(size) - measure-of-text) / 2, ..margins), numbering: "1")

  // Lines are 13.6 pt apart, as in LaTeX. These edges leave room for most formulas, so that they open no line.
  set text(font: serif, size: 11pt, top-edge: 0.72em, bottom-edge: -0.22em, lang: lang, region: region)
  set par(leading: 0.3em)
  set block(spacing: 0.95em)
  set smartquote(enabled: false)
  set super(typographic: false, size: 0.7em, baseline: -0.36em)
  set sub(typographic: false, size: 0.7em, baseline: 0.15em)
  show link: set text(link-ink)
  show math.equation: it => it.body

  show heading: set par(justify: false)
  show heading: set text(hyphenate: false)
  show heading: it => {
    let (size, above, below) = ((14.4pt, 23pt, 12pt), (12pt, 19pt, 9pt)).at(it.level - 1, default: (11pt, 16pt, 7pt))
    set text(size, style: if it.level > 3 { "italic" } else { "normal" })
    block(above: above, below: below, sticky: true, {
      if it.numbering == none { it.body } else { grid(columns: 2, gutter: 1em, (it.numbering)(), it.body) }
    })
  }

  set list(indent: 1em, body-indent: 0.55em, spacing: 0.6em, marker: ([•], [–], [·]))
  set enum(indent: 0.7em, body-indent: 0.55em, spacing: 0.6em)
  show selector.or(list, enum, terms): it => block({
    set par(first-line-indent: 0pt, spacing: 0.6em)
    it
  })
  set terms(separator: h(0.6em, weak: true), hanging-indent: 2em, spacing: 0.7em)
  show quote: it => block(inset: (x: 2.2em), it.body)

  set footnote.entry(separator: line(length: 40%, stroke: hairline), gap: 0.45em, clearance: 1.2em, indent: 1.2em)
  show footnote.entry: set text(9pt, style: "normal", weight: "regular")
  set place(clearance: 1.8em)
  body
}

#let paper(body, ..settings) = sheet(..settings, {
  set par(justify: true, first-line-indent: 1.5em, spacing: 0.3em)
  set text(costs: (hyphenation: 130%))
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

#let title-block(title: none, subtitle: none, authors: (), affiliations: (), addresses: (), date: none) = {
  set align(center)
  set par(justify: false, first-line-indent: 0pt)
  set text(hyphenate: false)
  show std.title: set text(17.3pt, weight: "regular")
  if title != none { block(inset: (top: 1.5em), std.title(title)) }
  if subtitle != none { block(above: 1em, text(13pt, subtitle)) }
  if authors != () { block(above: 2em, par(leading: 0.45em, text(12pt, authors.map(box).join(h(1.6em, weak: true))))) }
  if affiliations != () { block(above: 1.1em, text(small, affiliations.join(linebreak()))) }
  if addresses != () { block(above: 0.7em, text(small, addresses.join(linebreak()))) }
  if date != none { block(above: 1.3em, text(12pt, date)) }
  v(2.2em, weak: true)
}

#let summary(abstract: none, keywords: none) = block(inset: (x: 2.5em), width: 100%, below: 2em, {
  set text(small)
  if abstract != none {
    block(width: 100%, below: 0.8em, sticky: true, align(center, strong[Abstract]))
    abstract
  }
  if keywords != none { block(par(justify: false, first-line-indent: 0pt)[#strong[Keywords:] #keywords]) }
})

/// The title and its summary. As a float they stay above any figure that floats to the top of their page.
#let opening(body) = context {
  let height = measure(body, width: measure-of-text).height
  if height < 170mm { place(top, float: true, clearance: 2.2em, block(width: 100%, body)) } else { body }
}

/// A heading's `supplement` is its text without notes or links.
#let contents(depth: 3) = {
  show outline.entry: it => {
    let is-main = it.level == 1 and depth > 1
    set block(above: if is-main { 0.9em } else { 0.35em })
    set text(weight: "bold") if is-main
    set par(justify: false)
    show link: set text(black)
    let leader = box(width: 1fr, inset: (left: 0.5em), if not is-main { repeat(gap: 0.5em)[.] })
    let entry = [#it.element.supplement#leader#box(width: 1.8em, align(end, it.page()))]
    link(it.element.location(), it.indented(it.prefix(), entry, gap: 0.9em))
  }
  block(below: 2.4em, outline(title: [Contents], depth: depth))
}

// ---- Text

#let section(level, number: none, short: none, listed: true, body) = heading(
  level: level,
  numbering: if number != none { (..) => number },
  supplement: short,
  outlined: listed,
  bookmarked: true,
  body,
)

#let note(number, body) = footnote(numbering: _ => number, body)
#let typewriter(body) = text(font: mono, hyphenate: false, ligatures: false, overhang: false, body)
#let small-text(body) = text(small, body)
#let mistake(body) = text(danger, body)
#let checkbox(checked) = text(font: mono, if checked { "☑" } else { "☐" })
#let rule = align(center, block(spacing: 1.3em, line(length: 50%, stroke: hairline)))
#let centered(body) = block(width: 100%, align(center, { set par(justify: false, first-line-indent: 0pt); body }))
#let side-by-side(count, cells) = grid(columns: (1fr,) * count, gutter: 1em, ..cells)

#let theorem(style, name, title: none, body) = block(width: 100%, spacing: 1.05em, {
  let head = if style in ("remark", "proof") { emph } else { strong }
  head(name)
  if title != none [ (#title)]
  head[.]
  h(0.5em, weak: true)
  if style == "statement" { emph(body) } else { body }
  if style == "proof" [#h(1em)#sym.wj#h(1fr)#sym.wj#box(width: 0.62em, height: 0.66em, stroke: hairline)]
})

#let callout-inks = (note: "#1756a9", tip: "#206b2d", important: "#5b3cc4", warning: "#94480a", caution: "#b3261e")

#let callout(type, title, body) = {
  let ink = rgb(callout-inks.at(type))
  block(width: 100%, spacing: 1.2em, stroke: (left: 1.5pt + ink), fill: ink.lighten(95%), inset: (x: 0.9em, y: 0.7em), {
    set par(first-line-indent: 0pt, spacing: 0.6em)
    block(sticky: true, below: 0.6em, text(ink, strong(title)))
    body
  })
}

/// Each entry is its number and its text.
#let references(entries) = {
  set text(small)
  set par(first-line-indent: 0pt)
  set enum(indent: 0pt, body-indent: 0.7em, spacing: 0.65em, numbering: "[1]")
  enum(..entries.map(((number, body)) => enum.item(number, body)))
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
).pairs().map(((kind, ink)) => (kind, rgb(ink))).to-dict()

/// A line is an array of tokens. A token is a string, or a string with its kind and a function that may link it.
#let code(lines, columns: 0, status: none, fill: panel) = {
  set text(font: mono, size: 9.3pt, style: "normal", weight: "regular", dir: ltr)
  set text(hyphenate: false, ligatures: false, overhang: false)
  set par(justify: false, first-line-indent: 0pt, leading: 0.28em)
  set align(left)
  let draw((string, kind, wrap)) = wrap(text(code-inks.at(kind, default: black), string))
  block(width: 100%, fill: fill, inset: (x: 0.8em, y: 0.7em), radius: 1.5pt, breakable: lines.len() > 6, {
    if status != none { block(sticky: true, below: 0.4em, text(faint, font: serif, style: "italic", status)) }
    wrapped-lines(lines, columns, draw, continuation: text(faint, "↪ "))
  })
}

// ---- Tables and floats

/// Ruled as by LaTeX's booktabs. `words` holds the widest things in each column that cannot be broken.
#let tabular(head: (), body: (), words: ()) = {
  set text(small, hyphenate: false)
  set par(justify: false, first-line-indent: 0pt, spacing: 0.5em)
  set table(stroke: none, inset: (x: 0.55em, y: 0.26em), align: start)
  // The first and last rows are empty, and keep the rules clear of the text.
  let gap = table.cell(colspan: words.len(), inset: 0.11em, none)
  let heavy = table.hline(stroke: 0.8pt)
  let header = if head == () { (heavy, gap) } else { (heavy, gap, ..head, gap, table.hline(stroke: hairline), gap) }
  block(width: 100%, spacing: 1.3em, {
    align(center, fitted-table(words, padding: 1.1em, table.header(..header), ..body, table.footer(gap, heavy)))
  })
}

/// A caption of one line is centred, and a longer one is a paragraph.
#let caption-text(name, body) = {
  set text(small)
  set par(first-line-indent: 0pt)
  align(center, block(align(start, [#name#body])))
}

/// A figure's caption is below it, and others' are above. With `floats`, it goes where it fits, unless it is so tall
/// that it must run on over pages.
#let captioned(type, name: none, caption: none, alt: none, floats: false, body) = {
  let is-below = type == "fig"
  set figure.caption(position: if is-below { bottom } else { top })
  show figure.caption: it => it.body
  show figure: it => {
    let caption = if it.caption != none { block(width: 100%, sticky: not is-below, spacing: 0.75em, it.caption) }
    let body = block(width: 100%, sticky: is-below, spacing: 0.75em, centered(it.body))
    if is-below { body + caption } else { caption + body }
  }
  show figure: set block(breakable: true)
  let caption = if name != none or caption != none { caption-text(name, caption) }
  let whole = block(width: 100%, spacing: 1.4em, figure(body, caption: caption, kind: type, supplement: none, numbering: none))
  if not floats { return whole }
  context {
    let most = if is-below { 215mm } else { 130mm }
    if measure(whole, width: measure-of-text).height < most { place(auto, float: true, whole) } else { whole }
  }
}

// ---- A reference's items

#let badge(body) = box(stroke: hairline + faint, radius: 2pt, inset: (x: 0.3em), outset: (y: 0.12em), {
  text(8pt, faint, weight: "regular", style: "normal", body)
})

/// An item's heading. One that is `brief` is its whole signature.
#let item(depth, kind: none, badges: (), brief: false, short: none, name) = {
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
        it.body
        for one in badges { h(0.5em) + badge(one) }
      },
    )
  }
  section(depth + 1, short: short, listed: not brief, typewriter(name))
}

#let indented(body) = block(inset: (left: 1.5em), width: 100%, above: 5pt, body)
