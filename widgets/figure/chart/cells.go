package chart

import "slices"

// cells is a set of cells in the lowest rows of a square grid, with row 0 at the bottom.
type cells struct {
	size, rows int
	has        func(index int) bool
}

func (c cells) at(x, y int) bool { return c.has(y*c.size + x) }

func (c cells) share() float64 {
	count := 0
	for i := range c.size * c.rows {
		if c.has(i) {
			count++
		}
	}
	return float64(count) / float64(c.size*c.rows)
}

// stretch is the cells from start up to, but not including, end.
type stretch struct{ start, end int }

func stretchesOf(length int, has func(i int) bool) []stretch {
	var stretches []stretch
	for i := range length {
		switch last := len(stretches) - 1; {
		case !has(i):
		case last >= 0 && stretches[last].end == i:
			stretches[last].end++
		default:
			stretches = append(stretches, stretch{i, i + 1})
		}
	}
	return stretches
}

// stack is stretches in successive rows, each touching the one below it.
type stack struct {
	bottom int
	rows   []stretch
}

// outlines returns polygons that cover the set exactly, in shares of the side.
// A few large shapes keep files small, and show none of the seams that a box for each cell would.
func (c cells) outlines() [][]point {
	var all, open []*stack
	for y := range c.rows {
		var continued []*stack
		for _, row := range stretchesOf(c.size, func(x int) bool { return c.at(x, y) }) {
			below := slices.IndexFunc(open, func(s *stack) bool {
				top := s.rows[len(s.rows)-1]
				return top.start < row.end && row.start < top.end
			})
			s := &stack{bottom: y}
			if below < 0 {
				all = append(all, s)
			} else {
				s, open = open[below], open[below+1:]
			}
			s.rows = append(s.rows, row)
			continued = append(continued, s)
		}
		open = continued
	}
	outlines := make([][]point, len(all))
	for i, s := range all {
		left := s.side(c.size, func(row stretch) int { return row.start })
		slices.Reverse(left)
		outlines[i] = append(s.side(c.size, func(row stretch) int { return row.end }), left...)
	}
	return outlines
}

// side traces one edge of the stack from the bottom up.
func (s *stack) side(size int, edge func(stretch) int) []point {
	var points []point
	for i, row := range s.rows {
		x, y := float64(edge(row))/float64(size), float64(s.bottom+i)
		if i > 0 && edge(row) == edge(s.rows[i-1]) {
			points = points[:len(points)-1]
		} else {
			points = append(points, xy(x, y/float64(size)))
		}
		points = append(points, xy(x, (y+1)/float64(size)))
	}
	return points
}

// hatching returns diagonal strokes through the set, a number of cells apart, in shares of the side.
func (c cells) hatching(apart int) [][2]point {
	var strokes [][2]point
	for shift := apart/2 - c.size; shift < c.size; shift += apart {
		x, y := max(shift, 0), max(-shift, 0)
		corner := func(i int) point { return xy(float64(x+i)/float64(c.size), float64(y+i)/float64(c.size)) }
		for _, s := range stretchesOf(min(c.size-x, c.rows-y), func(i int) bool { return c.at(x+i, y+i) }) {
			strokes = append(strokes, [2]point{corner(s.start), corner(s.end)})
		}
	}
	return strokes
}
