// How guides look, alone or as a book with a title page, chapters and running heads.
#import "design.typ": faint, hairline, section, sheet, small

/// The title of the chapter that a page belongs to, unless that chapter opens on it.
#let running-head(title) = context {
  let page = here().page()
  let chapters = query(heading.where(level: 1, bookmarked: true))
  let current = chapters.filter(one => one.location().page() <= page).at(-1, default: none)
  if current == none or current.location().page() == page { return }
  set text(9pt, faint, hyphenate: false)
  set par(justify: false, first-line-indent: 0pt)
  let number = if current.numbering != none { (current.numbering)() + h(0.7em) }
  let chapter = number + current.supplement
  layout(space => {
    let has-room = measure(title).width + measure(chapter).width + 30pt < space.width
    let is-same = measure(title).width == measure(chapter).width
    block(width: 100%, stroke: (bottom: hairline + faint), inset: (bottom: 3pt), {
      if has-room and not is-same { emph(title) }
      h(1fr)
      chapter
    })
  })
}

#let spaced-text(body) = {
  set par(justify: true, spacing: 0.75em)
  set par(justification-limits: (tracking: (min: -0.006em, max: 0.012em)))
  set block(spacing: 0.8em)
  body
}

#let book(body, about: (:), ..settings) = sheet(about: about, ..settings, {
  set page(header: running-head(about.title))
  show: spaced-text
  show heading.where(level: 1): it => {
    set par(justify: false)
    set text(20.7pt, hyphenate: false)
    v(28pt)
    block(below: 22pt, sticky: true, if it.numbering != none { (it.numbering)() + h(0.8em) } + it.body)
  }
  show heading.where(level: 2): set text(14.4pt)
  body
})

#let title-page(body) = page(header: none, numbering: none, {
  set text(14pt)
  show std.title: it => block(par(leading: 0.4em, text(28pt, weight: "bold", it.body)))
  v(1fr)
  line(length: 100%, stroke: 1.2pt)
  block(width: 100%, spacing: 2.2em, body)
  line(length: 100%, stroke: 1.2pt)
  v(2fr)
})

#let chapter(title, ..settings) = {
  place.flush()
  pagebreak(weak: true)
  section(1, title, ..settings)
}

/// What a chapter's own title block holds besides its title.
#let chapter-byline(subtitle: none, authors: (), affiliations: (), addresses: (), date: none, notes: (), details: ()) = {
  set par(justify: false)
  if subtitle != none { block(above: 0pt, below: 1em, sticky: true, text(12pt, subtitle)) }
  if authors != () { block(sticky: true, authors.join[, ]) }
  let lines = affiliations + addresses + if date != none { (date,) } + details
  lines += notes.map(((sign, body)) => super(sign) + body)
  if lines != () { block(text(small, faint, lines.join(linebreak()))) }
}

#let chapter-opening(body) = block(width: 100%, below: 1.8em, body)

#let source-section(title, label: none) = section(2, title, label: label)

/// A guide's paragraphs are short and stand between lists and code, so they are spaced and not indented.
#let guide(body, ..settings) = sheet(..settings, spaced-text(body))
