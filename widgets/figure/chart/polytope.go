package chart

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"stnu/analysis"
	"stnu/network"
)

// Polytopes are worked out in a view whose every side runs from 0 to 1, which
// keeps the precision of large times and lets one tolerance serve all.
const flatness = 1e-7

// halfSpace holds the points p with normal·p ≤ offset. Its normal has length 1.
type halfSpace struct {
	normal r3.Vec
	offset float64
}

func along(dimension int) r3.Vec { return [...]r3.Vec{{X: 1}, {Y: 1}, {Z: 1}}[dimension] }

// halfSpacesOf returns the part of a region that is in view, whose spans are those of its events.
func halfSpacesOf(region analysis.Region, view []network.Interval) []halfSpace {
	// time(i) = start[i] + direction[i]·p, with the origin at index 0.
	start, direction := []float64{0}, []r3.Vec{{}}
	for i, span := range view {
		start, direction = append(start, span.Min), append(direction, r3.Scale(span.Width(), along(i)))
	}
	var spaces []halfSpace
	for i, row := range region {
		for j, most := range row {
			if i == j {
				continue
			}
			switch {
			case i == 0:
				most = min(most, view[j-1].Max)
			case j == 0:
				most = min(most, -view[i-1].Min)
			}
			if normal := r3.Sub(direction[j], direction[i]); finite(most) {
				spaces = append(spaces, halfSpace{r3.Unit(normal), (most - (start[j] - start[i])) / r3.Norm(normal)})
			}
		}
	}
	return spaces
}

// clip returns the part of a convex polygon that lies in all the half-spaces.
// A part with no area survives, as a polygon whose corners are in line.
func clip(polygon []r3.Vec, spaces []halfSpace) []r3.Vec {
	for _, space := range spaces {
		var kept []r3.Vec
		for i, from := range polygon {
			to := polygon[(i+1)%len(polygon)]
			beyondFrom, beyondTo := space.beyond(from), space.beyond(to)
			if beyondFrom <= 0 {
				kept = append(kept, from)
			}
			if (beyondFrom <= 0) != (beyondTo <= 0) {
				kept = append(kept, r3.Add(from, r3.Scale(beyondFrom/(beyondFrom-beyondTo), r3.Sub(to, from))))
			}
		}
		polygon = kept
	}
	return polygon
}

func (h halfSpace) beyond(p r3.Vec) float64 { return r3.Dot(h.normal, p) - h.offset - flatness }

// polygonOf returns the corners of a region of two events, or none where it is empty or out of view.
func polygonOf(region analysis.Region, view []network.Interval) []r3.Vec {
	if region == nil {
		return nil
	}
	return clip([]r3.Vec{{}, {X: 1}, {X: 1, Y: 1}, {Y: 1}}, halfSpacesOf(region, view))
}

// face is a side of a polyhedron, with its outward normal.
type face struct {
	corners []r3.Vec
	normal  r3.Vec
}

// facesOf returns the sides of a region of three events.
func facesOf(region analysis.Region, view []network.Interval) []face {
	spaces := halfSpacesOf(region, view)
	var faces []face
	for _, space := range spaces {
		if corners := clip(space.boundary(), spaces); len(corners) > 0 {
			faces = append(faces, face{corners, space.normal})
		}
	}
	return faces
}

// boundary returns a square in the half-space's plane that is larger than the view.
func (h halfSpace) boundary() []r3.Vec {
	other := r3.Vec{X: 1}
	if math.Abs(h.normal.X) > 0.5 {
		other = r3.Vec{Y: 1}
	}
	u := r3.Scale(4, r3.Unit(r3.Cross(h.normal, other)))
	v := r3.Cross(h.normal, u)
	centre := r3.Scale(h.offset, h.normal)
	return []r3.Vec{r3.Add(centre, u), r3.Add(centre, v), r3.Sub(centre, u), r3.Sub(centre, v)}
}

// viewOf returns a span for each event that shows P′ whole where it is bounded, and P where that is not far larger.
func viewOf(g *analysis.Geometry, events int) []network.Interval {
	spanIn := func(region analysis.Region, i int) network.Interval {
		return network.Interval{Min: 0 - region[i+1][0], Max: region[0][i+1]}
	}
	scale := typicalLength(g.Valid)
	view := make([]network.Interval, events)
	for i := range view {
		span := spanIn(g.Valid, i)
		if !finite(span.Max) {
			span.Max = span.Min + 2*scale
		}
		if g.Reachable != nil {
			reach, wider := 2*max(span.Width(), scale), spanIn(g.Reachable, i)
			if wider.Min >= span.Min-reach {
				span.Min = min(span.Min, wider.Min)
			}
			if wider.Max <= span.Max+reach {
				span.Max = max(span.Max, wider.Max)
			} else {
				span.Max += span.Width() / 4
			}
		}
		view[i] = span
	}
	return view
}

// typicalLength is the greatest finite width of a region along an event or between two, or 1 where it has none.
func typicalLength(region analysis.Region) float64 {
	length := 0.0
	for i, row := range region {
		for j, most := range row {
			if width := most + region[j][i]; finite(width) {
				length = max(length, width)
			}
		}
	}
	if length <= 0 {
		return 1
	}
	return length
}
