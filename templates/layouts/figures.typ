<# Names: body, which has one figure to a page. Each page becomes an image for Word, HTML and Markdown. #>
#let serif = ("New Computer Modern", "New Computer Modern Math", "Libertinus Serif", "DejaVu Sans Mono")
#set page(width: auto, height: auto, margin: 1pt, fill: white)
#set text(font: serif, size: 10pt)
#show math.equation: set text(font: ("New Computer Modern Math", ..serif), weight: 400)

<< body >>
