// The fonts to try for each character, in order. The system's are named only where ours lack something.
#let system = json("fallback-fonts.json")

#let serif = ("CMU Serif", "mjx-tex-n", ..system, "DejaVu Sans Mono")
#let mono = ("CMU Typewriter Text", "DejaVu Sans Mono", ..system, "CMU Serif", "mjx-tex-n")
