// Sets the pictures that export/pdf/image-files.ts made ready.
#import "measures.typ": serif, tallest, text-width

#let files = json("pictures.json")

#let load(index, ..options) = {
  image("pictures/" + str(index), format: files.at(index).at("format", default: auto), ..options)
}

/// Stands where a picture could not be included.
#let absent(alt) = text(luma(38%))[\[#alt\]]

/// At the size asked for, or else its own, but never wider than the line or taller than the page.
#let picture(index, alt: "", name: "", width: auto, height: auto) = {
  if index == none or files.at(index) == none { return absent(if alt == "" { name } else { alt }) }
  box(layout(space => {
    let own = measure(load(index))
    let shape = own.width / calc.max(own.height, 0.01pt)
    let absolute(size, whole) = if type(size) == ratio { size * whole } else { size.to-absolute() }
    let line = calc.min(space.width, text-width)
    let asked = ()
    if width != auto { asked.push(absolute(width, line)) }
    if height != auto { asked.push(absolute(height, tallest) * shape) }
    if asked == () { asked.push(own.width) }
    load(index, width: calc.max(0.1pt, calc.min(..asked, line, tallest * shape)), alt: if alt != "" { alt })
  }))
}

/// A whole document, whose one page is the picture.
#let alone(index) = {
  set document(date: none)
  set text(font: serif)
  page(width: auto, height: auto, margin: 0pt, fill: none, load(index))
}
