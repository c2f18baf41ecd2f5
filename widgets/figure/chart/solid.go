package chart

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"stnu/network"
	"stnu/widgets/figure"
)

// Turn is a point of view on a picture of three events. The zero Turn shows three sides of it.
type Turn struct{ yaw, pitch float64 }

const (
	firstYaw, firstPitch  = 0.6, 0.4
	leastPitch, mostPitch = 0.15, 1.0
)

// Dragged returns the turn after a drag by some pixels.
func (t Turn) Dragged(right, down float64) Turn {
	const radiansPerPixel = 0.01
	pitch := min(mostPitch, max(leastPitch, firstPitch+t.pitch+down*radiansPerPixel))
	return Turn{t.yaw + right*radiansPerPixel, pitch - firstPitch}
}

// titleShare is the least part of the width that each axis of the floor has for its title.
const titleShare = 0.42

// solidView projects the cube from (0, 0, 0) to (1, 1, 1), with its third axis upright.
type solidView struct {
	bounds rect
	axes   []axis
	centre point
	side   float64
	// labelWidth is the room that tick labels take beside the cube.
	labelWidth float64
	// right, up and toward are the directions of the screen within the cube's space.
	right, up, toward r3.Vec
}

func newSolidView(bounds rect, axes []axis, turn Turn) solidView {
	labelWidth := 0.0
	for _, a := range axes {
		labelWidth = max(labelWidth, a.labelWidth(bounds.Height()*0.7))
	}
	left, right := labelWidth+2*titleLine+6, labelWidth+4
	below := 20.0 + titleLine
	if narrowest := bounds.Width()*titleShare - 14; len(axes[0].title(narrowest))+len(axes[1].title(narrowest)) > 2 {
		below += titleLine
	}
	sinYaw, cosYaw := math.Sincos(firstYaw + turn.yaw)
	sinPitch, cosPitch := math.Sincos(firstPitch + turn.pitch)
	v := solidView{bounds: bounds, axes: axes, labelWidth: labelWidth}
	v.right = r3.Vec{X: cosYaw, Y: -sinYaw}
	v.up = r3.Vec{X: sinYaw * sinPitch, Y: cosYaw * sinPitch, Z: cosPitch}
	v.toward = r3.Cross(v.right, v.up)
	// The size suits the widest yaw, so that the cube does not swell and shrink as it turns.
	v.side = max(20, min((bounds.Width()-left-right)/math.Sqrt2, (bounds.Height()-below)/(cosPitch+math.Sqrt2*sinPitch)))
	v.centre = xy((bounds.Min.X+left+bounds.Max.X-right)/2, (bounds.Min.Y+bounds.Max.Y-below)/2)
	return v
}

func (v solidView) project(p r3.Vec) point {
	p = r3.Sub(p, r3.Vec{X: 0.5, Y: 0.5, Z: 0.5})
	return xy(v.centre.X+v.side*r3.Dot(p, v.right), v.centre.Y-v.side*r3.Dot(p, v.up))
}

func (v solidView) projectAll(corners []r3.Vec) []point {
	points := make([]point, len(corners))
	for i, corner := range corners {
		points[i] = v.project(corner)
	}
	return points
}

// draw shows nested solids as glass. The inner ones come last, so that they keep their colours.
func (v solidView) draw(p painter, layers []layer, view []network.Interval) {
	v.drawWalls(p)
	for _, l := range layers {
		faces := facesOf(l.region, view)
		v.drawSides(p, l, faces, false)
		v.drawSides(p, l, faces, true)
	}
	v.drawFloorAxes(p)
	v.drawUprightAxis(p)
}

func (v solidView) drawSides(p painter, l layer, faces []face, near bool) {
	var all []point
	for _, f := range faces {
		corners := v.projectAll(f.corners)
		all = append(all, corners...)
		facing := r3.Dot(f.normal, v.toward)
		switch {
		case (facing > 0) != near || isSpeck(corners):
		case near:
			p.Polygon(corners, figure.Faded(l.pen.Color, 0.2-0.18*facing), dashed(l.pen.Color, 1.25, l.pen.Dash))
		default:
			p.Polygon(corners, figure.Faded(l.fill, 0.75), solid(figure.Faded(l.pen.Color, 0.3), 0.75))
		}
	}
	if near && isSpeck(all) {
		p.shape(all, l.fill, l.pen)
	}
}

// nearEnd tells which end of a dimension, 0 or 1, faces the viewer.
func (v solidView) nearEnd(dimension int) float64 {
	if r3.Dot(along(dimension), v.toward) > 0 {
		return 1
	}
	return 0
}

// nearestCorner is the lowest point of the cube on the screen.
func (v solidView) nearestCorner() point { return v.project(r3.Vec{X: v.nearEnd(0), Y: v.nearEnd(1)}) }

func (v solidView) drawWalls(p painter) {
	for dimension := range 3 {
		corner := r3.Scale(1-v.nearEnd(dimension), along(dimension))
		a, b := along((dimension+1)%3), along((dimension+2)%3)
		wall := []r3.Vec{corner, r3.Add(corner, a), r3.Add(corner, r3.Add(a, b)), r3.Add(corner, b)}
		p.Polygon(v.projectAll(wall), figure.Mix(p.Paper, p.Rule, 0.18), solid(figure.Mix(p.Rule, p.Muted, 0.25), 1))
	}
}

// drawFloorAxes labels the two near edges of the floor, each on its own side of their common corner.
func (v solidView) drawFloorAxes(p painter) {
	nearest := v.nearestCorner()
	for dimension := range 2 {
		start := r3.Scale(v.nearEnd(1-dimension), along(1-dimension))
		from, to := v.project(start), v.project(r3.Add(start, along(dimension)))
		farthest := v.project(r3.Add(start, r3.Scale(1-v.nearEnd(dimension), along(dimension))))
		a := v.axes[dimension]
		align, outward := figure.AlignStart, 1.0
		if farthest.X < nearest.X {
			align, outward = figure.AlignEnd, -1
		}
		// Labels stand clear of each other once they are a line apart in height, or their length apart along.
		length := math.Hypot(to.X-from.X, to.Y-from.Y)
		a.from, a.to = 0, length
		for _, t := range a.ticks(func(label string) float64 {
			return length * min(titleLine/math.Abs(to.Y-from.Y), (smallWidth(label)+10)/math.Abs(to.X-from.X))
		}) {
			at := v.project(r3.Add(start, r3.Scale(a.share(t.value), along(dimension))))
			p.segment(at, xy(at.X+2*outward, at.Y+3), solid(p.Muted, 1))
			p.Text(xy(at.X+3*outward, at.Y+10), t.label, p.small(align))
		}
		v.drawFloorTitle(p, a, nearest, align)
	}
}

func (v solidView) drawFloorTitle(p painter, a axis, nearest point, align figure.Align) {
	least := v.bounds.Width() * titleShare
	nearest.X = max(v.bounds.Min.X+least, min(v.bounds.Max.X-least, nearest.X))
	x, room := nearest.X+14, v.bounds.Max.X-nearest.X-14
	if align == figure.AlignEnd {
		x, room = nearest.X-14, nearest.X-14-v.bounds.Min.X
	}
	for i, line := range a.title(room) {
		p.Text(xy(x, nearest.Y+25+float64(i)*titleLine), line, p.small(align))
	}
}

// drawUprightAxis labels the leftmost upright edge.
func (v solidView) drawUprightAxis(p painter) {
	var foot r3.Vec
	for _, corner := range []r3.Vec{{X: 1}, {Y: 1}, {X: 1, Y: 1}} {
		if v.project(corner).X < v.project(foot).X {
			foot = corner
		}
	}
	bottom, top := v.project(foot), v.project(r3.Add(foot, along(2)))
	a := v.axes[2]
	a.from, a.to = bottom.Y, top.Y
	for _, t := range a.ticks(roomUp) {
		y := a.at(t.value)
		p.segment(xy(bottom.X-3, y), xy(bottom.X, y), solid(p.Muted, 1))
		p.Text(xy(bottom.X-6, y), t.label, p.small(figure.AlignEnd))
	}
	above := v.bounds
	above.Max.Y = v.nearestCorner().Y + 16
	lines := a.title(above.Height())
	left := max(0, bottom.X-v.labelWidth-12-float64(len(lines))*titleLine)
	p.upwardTitle(lines, xy(left, (bottom.Y+top.Y)/2), above)
}
