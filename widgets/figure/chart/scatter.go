package chart

import (
	"math"
	"slices"

	"stnu/network"
	"stnu/widgets/figure"
)

// Scatter plots one share against another, as in the paper's Figure 4.
type Scatter struct {
	Palette figure.Palette
	// Title is drawn above the plot or beside it, and Note under the title.
	Title, Note string
	// Across and Up name the axes.
	Across, Up string
	Dots       []Dot
}

// Dot is one network in a Scatter.
type Dot struct {
	// Across and Up are shares from 0 to 1.
	Across, Up float64
	// Dark marks a network with several conflicts.
	Dark bool
}

// isWide tells whether the words go beside the plot, which leaves it the whole height.
func isWide(width, height float64) bool { return width > height+150 }

func (s Scatter) frame(width, height float64) frame {
	const header, legend = 2*lineHeight + 6, lineHeight + 4
	bounds := rectOf(margin, header, width, height-legend)
	if isWide(width, height) {
		bounds = rectOf(margin, margin, width, height-margin)
	}
	percent := padded(network.Interval{Max: 100}, 0.03)
	return newFrame(bounds, axis{name: s.Across, unit: "%", span: percent}, axis{name: s.Up, unit: "%", span: percent})
}

// Draw implements figure.Picture.
func (s Scatter) Draw(surface figure.Surface, width, height float64) {
	p := painter{surface, s.Palette}
	f := s.frame(width, height)
	f.drawGrid(p)
	p.segment(f.at(0, 0), f.at(100, 100), dashed(p.Muted, 1, 3))
	marks := map[bool]func(point){
		false: func(at point) {
			p.Circle(at, 2.75, figure.Faded(p.Accent, 0.3), solid(figure.Faded(p.Accent, 0.7), 0.75))
		},
		true: func(at point) { p.diamond(at, 4, figure.Faded(p.Ink, 0.85)) },
	}
	for _, dark := range []bool{false, true} {
		for _, dot := range s.Dots {
			if dot.Dark == dark {
				marks[dark](f.at(100*dot.Across, 100*dot.Up))
			}
		}
	}
	f.drawAxes(p)
	var keys []key
	if slices.ContainsFunc(s.Dots, func(d Dot) bool { return d.Dark }) {
		keys = []key{{marks[false], "At most one conflict"}, {marks[true], "Several conflicts"}}
	}
	s.drawWords(p, f, keys, width, height)
}

func (s Scatter) drawWords(p painter, f frame, keys []key, width, height float64) {
	title, note := figure.TextStyle{Color: p.Ink, Size: textSize, Bold: true}, p.small(figure.AlignStart)
	if isWide(width, height) {
		area := rectOf(f.across.to+14, f.up.to, width-margin, height)
		area.Min.Y += p.paragraph(area, s.Title, title) + 4
		area.Min.Y += p.paragraph(area, s.Note, note) + 4
		p.legendColumn(area, keys, "")
		return
	}
	p.Text(xy(margin, 12), figure.Shorten(s.Title, title, width-2*margin), title)
	p.Text(xy(margin, 12+lineHeight), figure.Shorten(s.Note, note, width-2*margin), note)
	p.legendRow(xy(margin, f.up.from+tickRoom+float64(len(f.acrossTitle))*titleLine+12), width, keys)
}

// DotAt returns the index of the dot under a point, in a plot of the given size.
func (s Scatter) DotAt(at figure.Point, width, height float64) (int, bool) {
	f := s.frame(width, height)
	nearest, reach := -1, 6.0
	for i, dot := range s.Dots {
		centre := f.at(100*dot.Across, 100*dot.Up)
		if distance := math.Hypot(centre.X-at.X, centre.Y-at.Y); distance < reach {
			nearest, reach = i, distance
		}
	}
	return nearest, nearest >= 0
}
