// Decides where figures and tables stand on their pages.
//
// Typst settles what depends on the layout by laying out again, five times at most. A float takes the same room at the
// top of its page as at the bottom, so choosing between the two moves no page break, and settles at once.
#import "measures.typ": text-width

/// Marks a listing that may run over two pages.
#let splittable(body) = [#metadata(none)<listing-start>#body#metadata(none)<listing-end>]

/// No float comes after this, among the references or below them.
#let end-of-floats() = place.flush() + [#metadata(none)<end-of-floats>]

#let page-of(element) = element.location().page()

/// At the top of its page, unless that is above its section's heading or inside a listing. One that the text leads
/// into stands below that text.
#let floated(body, is-led-into: false) = context {
  let source = here()
  // Numbers on its lines would be out of order.
  let marked = metadata(source) + { set par.line(numbering: none); body }
  let placed = query(metadata.where(value: source))
  if placed == () or page-of(placed.first()) > source.page() { return place(top, float: true, marked) }

  // The mark in the text goes with the line after it, which may be a page later than the float.
  let page = page-of(placed.first())
  let listings = query(<listing-start>).map(page-of).zip(query(<listing-end>).map(page-of))
  let runs-on-from(page) = listings.any(((first, last)) => first <= page and page < last)
  let headings = query(heading.where(bookmarked: true).before(source))
  let is-below-heading = headings != () and page-of(headings.last()) == page
  // Floats keep their order, so one that follows another at the bottom goes there too.
  let follows-led-into = query(selector(<led-into>).before(source)).any(one => page-of(one) == page)
  let ends-here = query(selector(<end-of-floats>).after(source)).any(one => page-of(one) == page)
  if is-led-into { marked += [#metadata(none)<led-into>] }
  if not (is-led-into or follows-led-into or is-below-heading or runs-on-from(page - 1)) {
    place(top, float: true, marked)
  } else if not runs-on-from(page) and not ends-here {
    place(bottom, float: true, marked)
  } else {
    block(spacing: 0.9em, breakable: false, marked)
  }
}

/// `fits` says that it is surely shorter than a page, which saves measuring it. It may be `led-into` by the "text"
/// before it, or be all of its "section".
#let positioned(body, is-figure: true, fits: false, led-into: none) = {
  let is-led-into = led-into != none
  // One that stays must not overtake those that are still afloat.
  let in-place = place.flush() + body
  if led-into == "section" or (is-led-into and not is-figure) { return in-place }
  if fits and not is-led-into { return floated(body) }
  context {
    let height = measure(body, width: text-width).height
    // A small figure stays with the text that leads into it. A tall one would leave much of a page empty.
    let least = if is-led-into { 100mm } else { 0mm }
    // What is taller must run on over pages.
    let most = if is-figure { 232mm } else { 130mm }
    if least <= height and height < most { floated(body, is-led-into: is-led-into) } else { in-place }
  }
}
