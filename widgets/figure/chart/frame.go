package chart

import "stnu/widgets/figure"

const (
	titleLine = 14
	tickRoom  = 18
	// stripShare is the height of a plot with one axis, as a share of its width.
	stripShare = 0.4
)

// frame is a square plot with an axis below it and one at its left.
type frame struct {
	across, up           axis
	acrossTitle, upTitle []string
	// bounds is the room for the plot and its labels.
	bounds rect
}

// newFrame makes the square as large as fits, at the left of bounds. Where the up axis has no name,
// only a strip of the square is kept.
func newFrame(bounds rect, across, up axis) frame {
	f := frame{across: across, up: up, bounds: bounds}
	left := bounds.Min.X + 6
	if up.name != "" {
		f.upTitle = up.title(bounds.Height())
		left += float64(len(f.upTitle))*titleLine + up.labelWidth(bounds.Height()) + 4
	}
	top := bounds.Min.Y + 6
	side := func(titleLines int) float64 {
		return max(20, min(bounds.Max.X-left-14, bounds.Max.Y-top-tickRoom-float64(titleLines)*titleLine))
	}
	f.acrossTitle = across.title(min(bounds.Max.X, left+side(2)+24) - f.pastUpTitle())
	length := side(len(f.acrossTitle))
	f.across.from, f.across.to = left, left+length
	f.up.from, f.up.to = top+length, top
	if up.name == "" {
		f.up.from = top + length*stripShare
	}
	return f
}

func (f frame) pastUpTitle() float64 { return f.bounds.Min.X + float64(len(f.upTitle))*titleLine }

// labelWidth is that of the widest label that an upright axis has at any length up to the one given.
func (a axis) labelWidth(longest float64) float64 {
	width := 0.0
	for a.from, a.to = 0, longest; a.to > longest/5; a.to *= 0.6 {
		for _, t := range a.ticks(roomUp) {
			width = max(width, smallWidth(t.label))
		}
	}
	return width
}

func (f frame) area() rect { return rectOf(f.across.from, f.up.to, f.across.to, f.up.from) }

func (f frame) at(across, up float64) point { return xy(f.across.at(across), f.up.at(up)) }

// atShares places a point given as shares of the square's side.
func (f frame) atShares(across, up float64) point {
	area := f.area()
	return xy(area.Min.X+across*area.Width(), area.Max.Y-up*area.Width())
}

// beside returns the room at the right of the plot, for a legend.
func (f frame) beside(width float64) rect {
	return rectOf(f.across.to+30, f.bounds.Min.Y, width-margin, f.bounds.Max.Y)
}

func (f frame) drawGrid(p painter) {
	pen := solid(figure.Mix(p.Paper, p.Rule, 0.6), 1)
	for _, t := range f.across.ticks(roomAcross) {
		p.segment(f.at(t.value, f.up.span.Min), f.at(t.value, f.up.span.Max), pen)
	}
	for _, t := range f.up.ticks(roomUp) {
		p.segment(f.at(f.across.span.Min, t.value), f.at(f.across.span.Max, t.value), pen)
	}
}

func (f frame) drawAxes(p painter) {
	area, pen := f.area(), solid(figure.Mix(p.Rule, p.Muted, 0.4), 1)
	p.Box(area, 0, noFill, pen)
	for _, t := range f.across.ticks(roomAcross) {
		x := f.across.at(t.value)
		p.segment(xy(x, area.Max.Y), xy(x, area.Max.Y+3), pen)
		p.Text(xy(centredWithin(x, t.label, f.bounds.Min.X, f.bounds.Max.X), area.Max.Y+11), t.label, p.small(figure.AlignMiddle))
	}
	for i, line := range f.acrossTitle {
		x := centredWithin((area.Min.X+area.Max.X)/2, line, f.pastUpTitle(), min(f.bounds.Max.X, area.Max.X+24))
		p.Text(xy(x, area.Max.Y+tickRoom+(float64(i)+0.6)*titleLine), line, p.small(figure.AlignMiddle))
	}
	if f.up.name == "" {
		return
	}
	for _, t := range f.up.ticks(roomUp) {
		y := f.up.at(t.value)
		p.segment(xy(area.Min.X-3, y), xy(area.Min.X, y), pen)
		p.Text(xy(area.Min.X-6, y), t.label, p.small(figure.AlignEnd))
	}
	p.upwardTitle(f.upTitle, xy(f.bounds.Min.X, (area.Min.Y+area.Max.Y)/2), f.bounds)
}

// upwardTitle draws lines side by side from left.X on, centred on left.Y as far as bounds allow.
func (p painter) upwardTitle(lines []string, left point, bounds rect) {
	style := p.small(figure.AlignMiddle)
	style.Upward = true
	for i, line := range lines {
		p.Text(xy(left.X+(float64(i)+0.4)*titleLine, centredWithin(left.Y, line, bounds.Min.Y, bounds.Max.Y)), line, style)
	}
}

// centredWithin moves the middle of a small text just enough to keep it between two limits.
func centredWithin(middle float64, text string, least, most float64) float64 {
	half := smallWidth(text) / 2
	return max(least+half, min(most-half, middle))
}
