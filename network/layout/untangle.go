package layout

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// searchEffort bounds the pairs of arcs that one Arrange compares.
	searchEffort = 6_000_000
	triesPerLane = 300
	// mostSwapped is the most lanes that change rows in one try.
	mostSwapped = 12

	// The costs are in units of one arc climbing one row.
	crossingCost = 3
	grazingCost  = 1
	startingHeat = 5
)

// untangler improves a board by simulated annealing.
type untangler struct {
	*board
	// rivals lists for each arc the arcs that share some of its columns.
	rivals [][]int
	// spent counts the pairs of arcs compared.
	spent int
}

// untangle swaps lanes between rows to lessen crossings, arcs through events,
// and climbing. It leaves alone a board that is too large for the effort.
// No lane can be moved afterwards.
func (b *board) untangle(effort int) {
	if len(b.lanes) < 2 || 4*len(b.arcs)*len(b.arcs) > effort {
		return
	}
	u := untangler{board: b, rivals: b.findRivals()}
	random := rand.New(rand.NewPCG(1, 1))
	tries := triesPerLane * len(b.lanes)
	best, excess := slices.Clone(b.lanes), 0
	for try := 0; try < tries && u.spent < effort; try++ {
		left := 1 - max(float64(try)/float64(tries), float64(u.spent)/float64(effort))
		lane := random.IntN(len(b.lanes))
		arcs := b.lanes[lane].arcs
		row := b.lanes[b.across(lane, arcs[random.IntN(len(arcs))])].row + random.IntN(5) - 2
		excess += u.trySwap(lane, row, -startingHeat*left*left*math.Log(1-random.Float64()))
		if excess < 0 {
			copy(best, b.lanes)
			excess = 0
		}
	}
	b.lanes = best
}

func (b *board) findRivals() [][]int {
	rivals := make([][]int, len(b.arcs))
	for i, x := range b.arcs {
		for j, y := range b.arcs[:i] {
			if !x.window && !y.window && b.columns[x.early] < b.columns[y.late] && b.columns[y.early] < b.columns[x.late] {
				rivals[i], rivals[j] = append(rivals[i], j), append(rivals[j], i)
			}
		}
	}
	return rivals
}

// trySwap moves a lane to a row, and those in its way to its old row, unless
// that costs more than tolerance. It returns the change in cost.
func (u *untangler) trySwap(lane, row int, tolerance float64) int {
	rows := u.lanes[lane].row + row
	group := u.displaced(lane, row)
	if group == nil {
		return 0
	}
	flip := func() {
		for _, member := range group {
			u.lanes[member].row = rows - u.lanes[member].row
		}
	}
	before := u.cost(group)
	flip()
	change := u.cost(group) - before
	flip()
	if float64(change) > tolerance {
		return 0
	}
	for _, member := range group {
		u.lift(member)
	}
	for _, member := range group {
		u.put(member, rows-u.lanes[member].row)
	}
	return change
}

// displaced returns the lanes that must trade two rows for one to move, or nil if they are too many.
func (u *untangler) displaced(lane, row int) []int {
	if row == u.lanes[lane].row {
		return nil
	}
	rows := u.lanes[lane].row + row
	group := []int{lane}
	for i := 0; i < len(group); i++ {
		l := u.lanes[group[i]]
		for column := l.first; column <= l.last; column++ {
			if other, taken := u.taken[cell{column, rows - l.row}]; taken && !slices.Contains(group, other) {
				group = append(group, other)
			}
		}
		if u.spent += l.last - l.first; len(group) > mostSwapped {
			return nil
		}
	}
	return group
}

// cost sums every term that depends on the rows of a group of lanes, each once.
func (u *untangler) cost(group []int) int {
	var arcs []int
	for _, lane := range group {
		arcs = append(arcs, u.lanes[lane].arcs...)
	}
	slices.Sort(arcs)
	arcs = slices.Compact(arcs)
	total := 0
	for _, i := range arcs {
		x := u.arcs[i]
		if !x.window || u.span(x) == 1 {
			total += u.climb(x)
		}
		for _, j := range u.rivals[i] {
			clash := u.clash(x, u.arcs[j])
			if clash > 0 && j < i {
				if _, counted := slices.BinarySearch(arcs, j); counted {
					continue
				}
			}
			total += clash
		}
		u.spent += len(u.rivals[i]) + 1
	}
	return total
}

// clash is the cost of two arcs, drawn straight: they cross, or one runs through an end of the other.
func (u *untangler) clash(x, y arc) int {
	xEarly, xLate, yEarly, yLate := u.cellOf(x.early), u.cellOf(x.late), u.cellOf(y.early), u.cellOf(y.late)
	if max(xEarly.row, xLate.row) < min(yEarly.row, yLate.row) || max(yEarly.row, yLate.row) < min(xEarly.row, xLate.row) {
		return 0
	}
	a, grazesA := sideOf(xEarly, xLate, yEarly)
	b, grazesB := sideOf(xEarly, xLate, yLate)
	c, grazesC := sideOf(yEarly, yLate, xEarly)
	d, grazesD := sideOf(yEarly, yLate, xLate)
	switch {
	case a == 0 && b == 0 && xEarly.row == xLate.row:
		// A level arc is drawn as a neat bow over its lane.
		return 0
	case a*b < 0 && c*d < 0:
		return crossingCost
	case grazesA || grazesB || grazesC || grazesD:
		return grazingCost
	}
	return 0
}

func (u *untangler) cellOf(event int) cell { return cell{u.columns[event], u.rowOf(event)} }

// sideOf tells by its sign on which side of a line a cell lies, and whether the line passes through its event.
func sideOf(from, to, c cell) (side int, grazes bool) {
	span := to.column - from.column
	side = (c.row-from.row)*span - (c.column-from.column)*(to.row-from.row)
	return side, from.column < c.column && c.column < to.column && 4*max(side, -side) < span
}
