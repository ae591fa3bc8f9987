// Keeps a page from ending where a reader would stumble. weave/typst/page-breaks.ts says where each applies.
#import "measures.typ": text-width

/// Starts a new page unless `room` is left below it, but takes none of that room.
#let asking-for(room, body) = {
  block(breakable: false, spacing: 0pt, width: 100%, inset: (bottom: room), body)
  v(-room)
}

/// A short paragraph that stays with what follows. It is `indented` as it would be on its own.
#let with-next(body, indented: false) = context {
  set par(first-line-indent: (amount: par.first-line-indent.amount, all: indented))
  block(sticky: true, breakable: false, width: 100%, spacing: auto, body + parbreak())
}

/// An item of a list, on whose page the first lines of so many more must fit.
#let above-items(count, body) = asking-for(count * 1.7em, body + parbreak())

/// Typst sets a note as soon as its call's line fits, and may then move that line on, to keep it with the next. So a
/// note first asks for the room of those lines too. One that is too long to keep whole leaves no room to ask for.
#let below-its-call(entry) = context {
  if measure(entry, width: text-width).height > 60mm { return entry }
  asking-for(56pt, entry)
}

/// A long note fills the page's foot, so its call's line must stay there even if that leaves the line alone.
#let with-long-note(body) = text(costs: (widow: 0%, orphan: 0%), body)

/// Typst forgets that a heading goes with the next line, when that line moves on for its footnote's sake. So the notes
/// of the first lines are called here, unseen, and move the heading with them.
#let notes-ahead(calls) = block(sticky: true, breakable: false, spacing: 0pt, height: 0pt, width: 100%, hide(calls))
