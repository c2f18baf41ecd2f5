package figure

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"stnu/network"
)

const (
	// mostFeatured is the most selected things that keep their labels at any zoom.
	mostFeatured = 8
	// labelDensity is the least area, in square pixels, that the frame must have for each label.
	labelDensity = 1500
	// mostAvoidedLines is where lines are too many for labels to avoid.
	mostAvoidedLines = 1200
	leastInnerSize   = 6
	lockWidth        = 12
)

type labelKind int

const (
	nameLabel labelKind = iota
	boundsLabel
	breaksLabel
	gainLabel
)

type label struct {
	kind labelKind
	// owner is an event for a name, and a constraint otherwise.
	owner int
	text  string
	area  Rect
}

// labeller gives each label the best of a few places, one after another.
type labeller struct {
	*Frame
	taken  *occupancy
	placed []label
	// names and bounds hold the areas of the labels placed so far, by owner.
	names, bounds map[int]Rect
}

func placeLabels(f *Frame) []label {
	l := labeller{Frame: f, taken: newOccupancy(f.view.Offset, 4*f.textScale), names: map[int]Rect{}, bounds: map[int]Rect{}}
	near := f.area.grown(frameMargin)
	marks := f.drawing.Marks
	if room := int(min(near.Width()*near.Height()/labelDensity, math.MaxInt32)); len(f.events) <= room {
		for _, event := range f.events {
			l.taken.addSolid(Rect{f.centre(event), f.centre(event)}.grown(f.radius * 0.9))
		}
		if f.labelled() {
			l.placeAll(near, room)
		}
	}
	if len(marks.Selection.Events)+len(marks.Selection.Constraints) <= mostFeatured {
		for _, event := range marks.Selection.Events {
			l.placeName(event, true)
		}
		for _, i := range marks.Selection.Constraints {
			l.placeBounds(i, true)
		}
	}
	l.placeRanking(marks.Breaks, breaksLabel)
	l.placeRanking(marks.Gains, gainLabel)
	return l.placed
}

// placeAll places the names, and up to room bounds.
func (l *labeller) placeAll(near Rect, room int) {
	var byImportance [4][]int
	for _, i := range l.constraints {
		if len(l.constraints) <= mostAvoidedLines && !l.drawing.windows[i] {
			l.taken.addLine(l.course(i), lineMark(i), near)
		}
		byImportance[l.importance(i)] = append(byImportance[l.importance(i)], i)
	}
	closeUp := l.view.Zoom >= leastTextScale
	for _, event := range l.events {
		l.placeName(event, closeUp)
	}
	queue := slices.Concat(byImportance[3], byImportance[2], byImportance[1])
	if closeUp {
		queue = append(queue, byImportance[0]...)
	}
	for _, i := range queue[:min(room, len(queue))] {
		l.placeBounds(i, closeUp && len(queue) <= room)
	}
}

// importance ranks bounds for the room there is. "[0, ∞)" only says what its arrow does.
func (l *labeller) importance(constraint int) int {
	switch c := &l.drawing.network.Constraints[constraint]; {
	case c.Kind == network.Contingent:
		return 3
	case l.drawing.windows[constraint] && !c.Locked:
		return 0
	case c.Bounds == network.AtLeast(0) && !c.Locked:
		return 1
	}
	return 2
}

// place puts a label on the cheapest of some centres; earlier ones win ties.
// Unless insisted on, a label that would cover another or an event is left out.
func (l *labeller) place(lab label, size Point, centres []Point, insist bool) (Rect, bool) {
	own := uint16(vacantCell)
	if lab.kind == boundsLabel {
		own = lineMark(lab.owner)
	}
	least := math.MaxInt
	for rank, centre := range centres {
		if rank >= least {
			break
		}
		area := Rect{minus(centre, times(size, 0.5)), plus(centre, times(size, 0.5))}
		if cost := rank + 2*l.taken.cost(area, own, least/2); cost < least {
			lab.area, least = area, cost
		}
	}
	if least >= 2*solidCost && !insist {
		return Rect{}, false
	}
	l.taken.addSolid(lab.area)
	l.placed = append(l.placed, lab)
	return lab.area, true
}

func (f *Frame) nameStyle() TextStyle {
	return TextStyle{Color: f.drawing.Palette.Ink, Size: nameSize * f.textScale, Bold: true, Align: AlignMiddle}
}

func (f *Frame) nameOf(event int) string {
	name := f.drawing.network.Events[event].Label()
	if f.drawing.NameWidth > 0 {
		return Shorten(name, TextStyle{Size: nameSize, Bold: true}, f.drawing.NameWidth)
	}
	return name
}

// innerSize returns the font size at which an event's name fits inside it, or 0 for a name that stands outside.
func (f *Frame) innerSize(event int) float64 {
	e := &f.drawing.network.Events[event]
	if !isCode(e.Label()) {
		return 0
	}
	room := 1.65
	if e.Origin {
		room = 1.2
	}
	perRadius := room / max(0.1, TextWidth(e.Label(), TextStyle{Size: 1, Bold: true}))
	if perRadius*eventRadius < 10.5 {
		return 0
	}
	return min(nameSize*f.textScale, f.radius*min(perRadius, 1.2))
}

// isCode tells a name such as "A" or "N12" from a word, which stands outside with the longer words.
func isCode(name string) bool {
	letters := utf8.RuneCountInString(name)
	return letters <= 2 || letters <= 5 && strings.ContainsFunc(name, unicode.IsDigit)
}

func (l *labeller) placeName(event int, insist bool) {
	_, shown := slices.BinarySearch(l.events, event)
	if _, placed := l.names[event]; placed || !shown || l.innerSize(event) >= leastInnerSize {
		return
	}
	name := l.nameOf(event)
	size := Point{X: TextWidth(name, l.nameStyle()) + 6*l.textScale, Y: 18 * l.textScale}
	gap := l.radius + 7*l.markScale
	up, aside, slant := gap+size.Y/2, gap+size.X/2, size.X/2
	centres := []Point{{Y: up}, {Y: -up}, {X: slant, Y: up}, {X: -slant, Y: up}, {X: slant, Y: -up}, {X: -slant, Y: -up}, {X: aside}, {X: -aside}}
	for i := range centres {
		centres[i] = plus(l.centre(event), centres[i])
	}
	if area, fits := l.place(label{kind: nameLabel, owner: event, text: name}, size, centres, insist); fits {
		l.names[event] = area
	}
}

func (l *labeller) placeBounds(constraint int, insist bool) {
	_, shown := slices.BinarySearch(l.constraints, constraint)
	if _, placed := l.bounds[constraint]; placed || !shown {
		return
	}
	c := l.drawing.network.Constraints[constraint]
	text := c.Bounds.String()
	size := times(Point{X: TextWidth(text, TextStyle{Size: boundsSize}) + 16, Y: labelHeight}, l.textScale)
	if c.Locked {
		size.X += lockWidth * l.textScale
	}
	if area, fits := l.place(label{kind: boundsLabel, owner: constraint, text: text}, size, l.boundsPlaces(constraint, size), insist); fits {
		l.bounds[constraint] = area
	}
}

// boundsPlaces lists centres on a requirement's line or beside a contingent's
// wave, then the other way, and last of all clear of the events.
func (l *labeller) boundsPlaces(constraint int, size Point) []Point {
	c, course := l.drawing.network.Constraints[constraint], l.course(constraint)
	length := course.length()
	free := length - 2*l.radius - 2*arrowLength*l.markScale
	var on, beside, apart []Point
	for _, share := range l.sharesAlong(constraint, length) {
		p, direction := course.at(share)
		// A label on the line must leave the arrowhead in sight.
		covered := min(size.X/math.Abs(direction.X), size.Y/math.Abs(direction.Y))
		if covered+2*math.Abs(share-0.5)*length <= free+4 {
			on = append(on, p)
		}
		outward := times(Point{X: direction.Y, Y: -direction.X}, math.Copysign(1, direction.X))
		if l.drawing.bends[constraint]*direction.X > 0 && c.From != c.To {
			outward = times(outward, -1)
		}
		touching := (size.X-size.Y)/2*math.Abs(outward.X) + size.Y/2
		near, far := times(outward, touching+(waveHeight+5)*l.markScale), times(outward, touching+l.radius+2)
		beside = append(beside, plus(p, near), minus(p, near))
		if apart == nil {
			apart = []Point{plus(p, far), minus(p, far)}
		}
	}
	if c.Kind == network.Contingent || c.From == c.To {
		return slices.Concat(beside[:2], on[:min(1, len(on))], beside[2:], on, apart)
	}
	return slices.Concat(on, beside, apart)
}

// sharesAlong starts from the middle of a line, but for a window from near its event.
func (l *labeller) sharesAlong(constraint int, length float64) []float64 {
	shares := []float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8}
	if step := 45 * l.textScale / length; l.drawing.windows[constraint] && step < 0.2 {
		n := l.drawing.network
		for i := range shares {
			if shares[i] = min(0.8, float64(i+2)*step); n.Events[n.Constraints[constraint].From].Origin {
				shares[i] = 1 - shares[i]
			}
		}
	}
	return shares
}
