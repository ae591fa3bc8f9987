// Sets formulas from the layouts that export/pdf/formulas.ts made. Their glyphs are text, which can be searched.
#import "measures.typ": edges, mono, tallest, text-size, text-width

#let layouts = json("formulas.json")

#let art-margin = 2em
/// How far a formula may reach into the space between lines before it moves them apart.
#let slack = 0.2em

/// The glyphs stand in one row, each shifted and kerned into its place. The row has no height, and cannot wrap.
#let draw(segment, height, depth, above: 0em, below: 0em) = box(
  width: segment.width * 1em,
  inset: (top: above, bottom: below, right: -1000em),
  baseline: below,
  {
    set align(left)
    set par(justify: false, hanging-indent: 0pt)
    set par.line(numbering: none)
    set text(top-edge: "baseline", bottom-edge: "baseline", dir: ltr, overhang: false, hyphenate: false)
    if "art" in segment {
      let art = image(bytes(segment.art), format: "svg", width: segment.width * 1em + 2 * art-margin)
      box(width: 0pt, height: 0pt, place(dx: -art-margin, dy: -height * 1em - art-margin, {
        box(width: segment.width * 1em + 2 * art-margin, height: (height + depth) * 1em + 2 * art-margin, art)
      }))
    }
    for (x, width, bottom, top) in segment.rules {
      let reach = (left: -x * 1em, right: (x + width) * 1em, top: top * 1em, bottom: -bottom * 1em)
      box(width: 0pt, height: 0pt, fill: black, outset: reach)
    }
    for (kern, string, font, scale, rise) in segment.runs {
      h(kern * 1em)
      text(font: font, size: scale * 1em, baseline: -rise / scale * 1em, string)
    }
  },
)

/// The gaps are spaces, so a line may break there, and they stretch with it.
#let segments-of(layout, slack: 0em) = for segment in layout.segments {
  let above = calc.max(edges.top, layout.height * 1em - slack)
  let below = calc.max(edges.bottom, layout.depth * 1em - slack)
  draw(segment, layout.height, layout.depth, above: above, below: below)
  if segment.gap > 0 { text(spacing: segment.gap * 1em, " ") }
}

#let as-typed(layout) = text(font: mono, layout.tex)

/// `body` at the size at which `ems` of it fit the width that there is.
#let shrunk(ems, body) = layout(space => text(calc.clamp(space.width / (ems * text.size), 0.01, 1) * 1em, body))

#let widest(segments) = calc.max(0.001, ..segments.map(segment => segment.width))

/// The scale at which a formula that cannot be cut fits on a page.
#let to-fit-page(layout) = calc.min(1, tallest / text-size / calc.max(1, layout.height + layout.depth))

#let formula(index) = {
  let layout = layouts.at(index)
  if "segments" not in layout { return as-typed(layout) }
  let body = segments-of(layout, slack: slack)
  if to-fit-page(layout) < 1 { body = text(to-fit-page(layout) * 1em, body) }
  // No line holds this much, so it has one of its own.
  if widest(layout.segments) > 30 { body = box(shrunk(widest(layout.segments), body)) }
  math.equation(alt: layout.tex, body)
}

/// On a line of so many ems, a formula is centred if there is room, moved left if its numbers are in the way, and
/// else made smaller. One that would get much smaller is first broken at its operators, if it has any.
#let fitted(layout, number, line) = {
  let (segments, tags) = layout
  let natural = calc.max(0.001, segments.map(segment => segment.width + segment.gap).sum())
  let kept = if number != none { number.len() * 0.5 + 1 } else if tags != () { widest(tags) + 1 } else { 0 }
  // A table that measures its cells gives them endless room.
  line = if line == float.inf { natural + kept } else { calc.max(1, line) }
  let room = calc.max(line - kept, line / 4)
  let breaks = natural * 0.8 > room and segments.len() > 1
  let rows = layout.at("rows", default: (layout,))
  let scale = calc.min(..rows.map(to-fit-page), room / if breaks { widest(segments) } else { natural })
  let width = calc.min(room, natural * scale)
  let start = calc.min((line - width) / 2, room - width)

  set par(justify: false, first-line-indent: 0pt, hanging-indent: 0pt, leading: 0.55em)
  set text(dir: ltr, style: "normal", weight: "regular")
  set align(if breaks { center } else { left })
  let end = if breaks { line - room } else { -1 }
  for (index, row) in rows.enumerate() {
    let (tags, height, depth) = row
    let baseline = calc.max(depth, edges.bottom.em) * scale
    // No row is left alone on a page.
    let sticky = rows.len() > 1 and index in (0, rows.len() - 2)
    let inset = (left: start * 1em, right: end * 1em)
    block(width: line * 1em, inset: inset, spacing: 0pt, breakable: breaks, sticky: sticky, {
      text(scale * 1em, segments-of(row))
      let beside = place.with(dx: end * 1em)
      if number != none and index == rows.len() - 1 {
        let number = text(bottom-edge: "baseline", number)
        beside(bottom + right, dy: -baseline * 1em, number)
      }
      for tag in tags {
        beside(bottom + right, dy: (tag.rise * (1 - scale) - baseline) * 1em, draw(tag, height, depth))
      }
    })
  }
}

/// One that is `unnested` has the whole line, which saves asking how long that is.
#let displayed(index, number: none, anchor: none, unnested: false) = {
  let layout = layouts.at(index)
  if "segments" not in layout { return block[#anchor#as-typed(layout)#h(1fr)#number] }
  let body = if unnested { fitted(layout, number, text-width / text-size) } else {
    std.layout(space => fitted(layout, number, space.width / text.size))
  }
  block(spacing: 1em, anchor + math.equation(alt: layout.tex, body))
}
