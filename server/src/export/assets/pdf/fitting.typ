// Makes tables and lines of code fit the width that there is.

/// Columns are as wide as their content while that fits. Then they wrap, down to their widest word, as in a browser.
/// If even that is too wide, this table alone is set smaller, so that no word or number is ever cut.
#let fitted-table(samples, padding: 0pt, ..rows) = layout(space => {
  let widest(candidates) = calc.max(0pt, ..candidates.map(one => measure(one).width)) + padding.to-absolute() + 0.1pt
  let most = samples.map(column => widest(column.cells))
  if most.sum() <= space.width { return table(columns: samples.len(), ..rows) }
  // A column of prose is not squeezed to a word a line.
  let least = samples.zip(most).map(((column, most)) => calc.max(widest(column.words), calc.min(most, 7 * text.size)))
  let scale = calc.clamp(space.width / least.sum(), 0.05, 1)
  let spare = calc.max(0pt, space.width - least.sum() * scale)
  // By the square root, a column of long paragraphs leaves something for its neighbours.
  let wants = most.zip(least).map(((most, least)) => calc.sqrt(calc.max(0, (most - least).pt())))
  let columns = least.zip(wants).map(((least, want)) => least * scale + spare * want / calc.max(wants.sum(), 0.001))
  set text(scale * 1em)
  // Rows that wrap need more between them to be told apart.
  table(columns: columns, row-gutter: 0.2em, ..rows)
})

#let wide = regex("[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}\p{Emoji_Presentation}\u{3000}-\u{303f}\u{ff01}-\u{ff60}]")
#let columns-of(string) = string.clusters().len() + string.matches(wide).len()

/// A line as rows of at most `limit` columns, cut after a space where it can be.
#let rows-of(line, limit, indent) = {
  let rows = ((),)
  let used = 0
  for token in line {
    if type(token) == content {
      rows.last().push(token)
      continue
    }
    let (string, ..rest) = if type(token) == str { (token,) } else { token }
    for word in string.matches(regex("[^ ]+| +")).map(found => found.text) {
      for part in if columns-of(word) > limit - indent { word.clusters() } else { (word,) } {
        let width = columns-of(part)
        if used + width > limit {
          if part.trim() == "" { continue }
          rows.push(())
          used = indent
        }
        rows.last().push(if rest == () { part } else { (part, ..rest) })
        used += width
      }
    }
  }
  rows
}

/// Lines of monospaced tokens, of which the longest has `columns`. What is left of one that is too long goes on
/// below it, after `continuation`, which is two columns wide.
#let wrapped-lines(lines, columns, draw, continuation: none) = layout(space => {
  let limit = calc.max(12, calc.floor(calc.min(space.width, 500mm) / measure("0").width))
  let row(tokens) = for token in tokens { if type(token) == array { draw(token) } else { token } }
  let wrapped(line) = {
    let string = "" + for token in line {
      if type(token) == array { token.first() } else if type(token) == str { token }
    }
    if columns-of(string) <= limit { return row(line) }
    let margin = calc.min(string.match(regex("^ *")).end + 2, calc.quo(limit, 3))
    rows-of(line, limit, margin + 2).map(row).join(linebreak() + " " * margin + continuation)
  }
  // A page ends at a blank line, if one is near.
  let pitch = measure("0").height + par.leading.to-absolute()
  for stanza in lines.split(()) {
    if stanza == () { v(pitch) } else {
      let rows = stanza.map(if columns <= limit { row } else { wrapped })
      block(spacing: pitch + par.leading, breakable: stanza.len() > 10 or columns > 250, par(rows.join(linebreak())))
    }
  }
})
