package layout

import (
	"cmp"
	"math"
	"slices"
)

const (
	// longestLink is the most columns that one arc of a lane may span. It keeps the lanes' total length linear.
	longestLink = 16
	// nearRows is how far to look for a gap before putting a lane outside all others.
	nearRows = 12
)

// lane is a path of events that share a row, which it fills from its first column to its last.
type lane struct {
	first, last, row int
	// arcs lists every arc with an end in the lane.
	arcs []int
}

type cell struct{ column, row int }

// board holds the lanes of a connected network, no two of them on one cell.
type board struct {
	arcs    []arc
	columns []int
	lanes   []lane
	laneOf  []int
	taken   map[cell]int
}

func newBoard(arcs []arc, columns []int) *board {
	b := &board{arcs: arcs, columns: columns, laneOf: make([]int, len(columns)), taken: make(map[cell]int, len(columns))}
	b.formLanes()
	b.placeLanes()
	return b
}

func (b *board) rowOf(event int) int { return b.lanes[b.laneOf[event]].row }

func (b *board) span(a arc) int { return b.columns[a.late] - b.columns[a.early] }

func (b *board) climb(a arc) int {
	return max(b.rowOf(a.late)-b.rowOf(a.early), b.rowOf(a.early)-b.rowOf(a.late))
}

// closeGaps renumbers the rows from 0, leaving out the empty ones, and counts them.
func (b *board) closeGaps() int {
	rows := make([]int, len(b.lanes))
	for i, l := range b.lanes {
		rows[i] = l.row
	}
	slices.Sort(rows)
	rows = slices.Compact(rows)
	for i := range b.lanes {
		b.lanes[i].row, _ = slices.BinarySearch(rows, b.lanes[i].row)
	}
	return len(rows)
}

// formLanes links events greedily: short arcs first, side branches last, and contingents before requirements.
func (b *board) formLanes() {
	leadsOn := make([]bool, len(b.columns))
	for _, a := range b.arcs {
		leadsOn[a.early] = true
	}
	reluctance := func(a arc) int {
		score := 4 * b.span(a)
		if !leadsOn[a.late] {
			score += 2
		}
		if !a.contingent {
			score++
		}
		return score
	}
	links := slices.DeleteFunc(slices.Clone(b.arcs), func(a arc) bool { return b.span(a) > longestLink || a.window && b.span(a) > 1 })
	slices.SortStableFunc(links, func(x, y arc) int { return cmp.Compare(reluctance(x), reluctance(y)) })
	next, follows := slices.Repeat([]int{-1}, len(b.columns)), make([]bool, len(b.columns))
	for _, a := range links {
		if next[a.early] < 0 && !follows[a.late] {
			next[a.early], follows[a.late] = a.late, true
		}
	}
	for start := range b.columns {
		if follows[start] {
			continue
		}
		l := lane{first: b.columns[start]}
		for event := start; event >= 0; event = next[event] {
			b.laneOf[event], l.last = len(b.lanes), b.columns[event]
		}
		b.lanes = append(b.lanes, l)
	}
	for i, a := range b.arcs {
		early, late := &b.lanes[b.laneOf[a.early]], &b.lanes[b.laneOf[a.late]]
		if early.arcs = append(early.arcs, i); late != early {
			late.arcs = append(late.arcs, i)
		}
	}
}

// across returns the lane at the other end of an arc.
func (b *board) across(from, arc int) int {
	return b.laneOf[b.arcs[arc].early] + b.laneOf[b.arcs[arc].late] - from
}

// placeLanes works outwards from the longest lane, and puts each near those that it is tied to.
func (b *board) placeLanes() {
	longest := 0
	for i, l := range b.lanes {
		if l.last-l.first > b.lanes[longest].last-b.lanes[longest].first {
			longest = i
		}
	}
	tops, bottoms := make([]int, slices.Max(b.columns)+1), make([]int, slices.Max(b.columns)+1)
	seen, placed := make([]bool, len(b.lanes)), make([]bool, len(b.lanes))
	seen[longest] = true
	for queue := []int{longest}; len(queue) > 0; queue = queue[1:] {
		i, l := queue[0], b.lanes[queue[0]]
		sum, ties, known := 0, 0, len(queue)
		for _, arc := range l.arcs {
			if other := b.across(i, arc); placed[other] {
				sum, ties = sum+b.lanes[other].row, ties+1
			} else if !seen[other] {
				seen[other], queue = true, append(queue, other)
			}
		}
		// Short lanes go first, so that side branches end up beside their lane.
		slices.SortStableFunc(queue[known:], func(x, y int) int {
			return cmp.Compare(b.lanes[x].last-b.lanes[x].first, b.lanes[y].last-b.lanes[y].first)
		})
		wanted := int(math.Round(float64(sum) / float64(max(1, ties))))
		row := b.freeRow(i, wanted, slices.Min(tops[l.first:l.last+1])-1, slices.Max(bottoms[l.first:l.last+1])+1)
		b.put(i, row)
		placed[i] = true
		for column := l.first; column <= l.last; column++ {
			tops[column], bottoms[column] = min(tops[column], row), max(bottoms[column], row)
		}
	}
}

// freeRow finds room for a lane near the wanted row, or else takes the nearer of two rows known to be free.
func (b *board) freeRow(lane, wanted, above, below int) int {
	for offset := range nearRows {
		for _, row := range [2]int{wanted + offset, wanted - offset} {
			if b.fits(lane, row) {
				return row
			}
		}
	}
	if wanted-above < below-wanted {
		return above
	}
	return below
}

func (b *board) fits(lane, row int) bool {
	for column := b.lanes[lane].first; column <= b.lanes[lane].last; column++ {
		if _, taken := b.taken[cell{column, row}]; taken {
			return false
		}
	}
	return true
}

func (b *board) put(lane, row int) {
	b.lanes[lane].row = row
	for column := b.lanes[lane].first; column <= b.lanes[lane].last; column++ {
		b.taken[cell{column, row}] = lane
	}
}

func (b *board) lift(lane int) {
	for column := b.lanes[lane].first; column <= b.lanes[lane].last; column++ {
		delete(b.taken, cell{column, b.lanes[lane].row})
	}
}
