// The fonts and sizes that the design and its helpers share.

/// The system's fonts are named only where ours lack something.
#let system = json("fallback-fonts.json")

// Each character takes the first font that has it.
#let serif = ("CMU Serif", "mjx-tex-n", ..system, "DejaVu Sans Mono")
#let mono = ("CMU Typewriter Text", "DejaVu Sans Mono", ..system, "CMU Serif", "mjx-tex-n")

#let text-size = 11pt
#let text-width = 146mm
/// The most that a picture or a formula may be. It leaves room on the page for a caption.
#let tallest = 185mm
/// How far a line of text reaches above and below its baseline.
#let edges = (top: 0.72em, bottom: 0.22em)
