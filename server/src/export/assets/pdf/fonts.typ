// The fonts to try for each character, in order. The system's are named only where ours lack something.
#let system = json("fallback-fonts.json")

#let serif = ("CMU Serif", "mjx-tex-n", ..system, "DejaVu Sans Mono")
#let mono = ("CMU Typewriter Text", "DejaVu Sans Mono", ..system, "CMU Serif", "mjx-tex-n")

/// How far a line of text reaches above and below its baseline.
#let edges = (top: 0.72em, bottom: 0.22em)
