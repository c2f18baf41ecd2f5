package typeset

import (
	"stnu/analysis"
	"stnu/widgets/figure"
)

type (
	// Heading starts a section.
	Heading string
	// Lead is a paragraph in larger type.
	Lead string
	// Paragraph is running text.
	Paragraph string
	// Note is a paragraph in smaller type.
	Note string
	// Checks is a row of verdicts, each with a tick or a cross.
	Checks []analysis.Statement
)

// Callout sets a problem apart from the text around it.
type Callout struct {
	Title      string
	Paragraphs []string
}

func (h Heading) writeHTML(w *htmlWriter) { w.element("h2", "", string(h)) }

func (h Heading) paginate(p *pager) { p.heading = string(h) }

func (l Lead) writeHTML(w *htmlWriter) { w.element("p", "lead", string(l)) }

func (l Lead) paginate(p *pager) {
	p.flow(string(l), figure.TextStyle{Color: p.Ink, Size: 16})
	p.y += blockGap
}

func (t Paragraph) writeHTML(w *htmlWriter) { w.element("p", "", string(t)) }

func (t Paragraph) paginate(p *pager) {
	p.flow(string(t), p.body())
	p.y += blockGap * 0.75
}

func (n Note) writeHTML(w *htmlWriter) { w.element("p", "note", string(n)) }

func (n Note) paginate(p *pager) {
	p.flow(string(n), p.small())
	p.y += blockGap
}

func (c Checks) writeHTML(w *htmlWriter) {
	w.WriteString(`<ul class="checks">` + "\n")
	for _, check := range c {
		class := "no"
		if check.Holds {
			class = "yes"
		}
		w.element("li", class, check.Text)
	}
	w.WriteString("</ul>\n")
}

func (c Checks) paginate(p *pager) {
	const height = 20
	p.reserve(height)
	x := float64(pageMargin)
	for _, check := range c {
		mark, style := "✗", figure.TextStyle{Color: p.Bad, Size: bodySize, Bold: true}
		if check.Holds {
			mark, style.Color = "✓", p.Good
		}
		p.Text(xy(x, p.y+height/2), mark, style)
		p.Text(xy(x+18, p.y+height/2), check.Text, p.body())
		x += figure.TextWidth(check.Text, p.body()) + 48
	}
	p.y += height + blockGap
}

func (c Callout) writeHTML(w *htmlWriter) {
	w.WriteString(`<section class="callout">` + "\n")
	w.element("h3", "", c.Title)
	for _, text := range c.Paragraphs {
		w.element("p", "", text)
	}
	w.WriteString("</section>\n")
}

func (c Callout) paginate(p *pager) {
	const indent, gap, keptTogether = 16, 4, 240
	title := figure.TextStyle{Color: p.Bad, Size: bodySize, Bold: true}
	height := p.heightOf(c.Title, title, indent)
	for _, text := range c.Paragraphs {
		height += gap + p.heightOf(text, p.body(), indent)
	}
	p.reserve(min(height, keptTogether))
	// Each piece of the bar overlaps the next, which hides the seam.
	bar := func(height float64) { p.Box(areaAt(pageMargin, p.y, 3, height+0.5), 0, p.Bad, figure.Pen{}) }
	p.flowBeside(c.Title, title, indent, bar)
	for _, text := range c.Paragraphs {
		bar(gap)
		p.y += gap
		p.flowBeside(text, p.body(), indent, bar)
	}
	p.y += blockGap + gap
}
