package testnet

import (
	"math"
	"slices"

	"stnu/network"
)

// The references take networks whose event 0 is the origin and whose contingents are never negative.

// slack is what the references forgive, for bounds that are not whole numbers.
const slack = 1e-7

// matrix[i][j] bounds time(j) − time(i).
type matrix [][]float64

func newMatrix(rows, columns int) matrix {
	d := make(matrix, rows)
	for i := range d {
		d[i] = slices.Repeat([]float64{math.Inf(1)}, columns)
	}
	return d
}

// tighten reports whether the bound is news.
func (d matrix) tighten(i, j int, bound float64) bool {
	if bound < d[i][j]-slack/100 {
		d[i][j] = bound
		return true
	}
	return false
}

// closes runs Floyd-Warshall and reports whether there is no negative cycle.
func (d matrix) closes() bool {
	for k := range d {
		for i := range d {
			for j := range d {
				d.tighten(i, j, d[i][k]+d[k][j])
			}
		}
	}
	for i := range d {
		if d[i][i] < -slack {
			return false
		}
	}
	return true
}

func distances(n *network.Network) matrix {
	d := newMatrix(len(n.Events), len(n.Events))
	for i := range d {
		d[i][i], d[i][0] = 0, 0
	}
	for _, c := range n.Constraints {
		d.tighten(c.From, c.To, c.Bounds.Max)
		d.tighten(c.To, c.From, -c.Bounds.Min)
	}
	return d
}

// Distances returns the shortest distances among all events, or nil for an inconsistent network.
func Distances(n *network.Network) [][]float64 {
	if d := distances(n); d.closes() {
		return d
	}
	return nil
}

// Consistent is Floyd-Warshall.
func Consistent(n *network.Network) bool { return Distances(n) != nil }

// Possible reports whether durations, by constraint, have any valid schedule.
func Possible(n *network.Network, durations []float64) bool {
	pinned := n.Clone()
	for _, index := range n.Contingents() {
		pinned.Constraints[index].Bounds = network.Interval{Min: durations[index], Max: durations[index]}
	}
	return Consistent(pinned)
}

// Corners returns every realization, by constraint, in which each duration is at one of its bounds.
func Corners(n *network.Network) [][]float64 {
	contingents := n.Contingents()
	corners := make([][]float64, 1<<len(contingents))
	for choice := range corners {
		corners[choice] = make([]float64, len(n.Constraints))
		for bit, index := range contingents {
			bounds := n.Constraints[index].Bounds
			corners[choice][index] = []float64{bounds.Min, bounds.Max}[choice>>bit&1]
		}
	}
	return corners
}

// rooted returns the controllable event that an event hangs from, and the time between them.
func rooted(n *network.Network, event int, durations []float64) (int, float64) {
	for index, c := range n.Constraints {
		if c.Kind == network.Contingent && c.To == event {
			root, offset := rooted(n, c.From, durations)
			return root, offset + durations[index]
		}
	}
	return event, 0
}

// StronglyControllable asks for one schedule that suits every corner of the realization space.
func StronglyControllable(n *network.Network) bool {
	d := distances(Events(len(n.Events)))
	for _, durations := range Corners(n) {
		for _, c := range n.Constraints {
			from, early := rooted(n, c.From, durations)
			to, late := rooted(n, c.To, durations)
			d.tighten(from, to, c.Bounds.Max+early-late)
			d.tighten(to, from, late-early-c.Bounds.Min)
		}
	}
	return d.closes()
}

// Valid reports whether the schedule of the controllable events meets every constraint under durations.
func Valid(n *network.Network, schedule, durations []float64) bool {
	time := func(event int) float64 {
		root, offset := rooted(n, event, durations)
		return schedule[root] + offset
	}
	for event := range n.Events {
		if time(event) < time(0)-slack {
			return false
		}
	}
	return !slices.ContainsFunc(n.Constraints, func(c network.Constraint) bool {
		gap := time(c.To) - time(c.From)
		return gap < c.Bounds.Min-slack || gap > c.Bounds.Max+slack
	})
}

// closure holds what Morris and Muscettola's rules derive: ordinary edges, and
// upper[i][k], the upper-case edge from event i to the start of links[k].
type closure struct {
	links           []network.Constraint
	ordinary, upper matrix
}

// closureOf applies the rules until nothing changes. It returns nil for a network that is not dynamically controllable.
func closureOf(n *network.Network) *closure {
	c := &closure{ordinary: distances(n), upper: newMatrix(len(n.Events), len(n.Contingents()))}
	for k, index := range n.Contingents() {
		c.links = append(c.links, n.Constraints[index])
		c.upper[c.links[k].To][k] = -c.links[k].Bounds.Max
	}
	for changed := true; changed; changed = c.reduce() {
		allMax := newMatrix(len(n.Events), len(n.Events))
		for i := range allMax {
			copy(allMax[i], c.ordinary[i])
			for k, link := range c.links {
				allMax.tighten(i, link.From, c.upper[i][k])
			}
		}
		if !c.ordinary.closes() || !allMax.closes() {
			return nil
		}
	}
	return c
}

func (c *closure) reduce() (changed bool) {
	note := func(news bool) { changed = changed || news }
	for k, link := range c.links {
		for i := range c.ordinary {
			for j := range c.ordinary {
				note(c.upper.tighten(i, k, c.ordinary[i][j]+c.upper[j][k]))
			}
			if c.upper[i][k] >= -link.Bounds.Min-slack {
				note(c.ordinary.tighten(i, link.From, c.upper[i][k]))
			}
			if moat := c.ordinary[link.To][i]; moat < -slack {
				note(c.ordinary.tighten(link.From, i, link.Bounds.Min+moat))
			}
		}
		for other := range c.links {
			if moat := c.upper[link.To][other]; other != k && moat < -slack {
				note(c.upper.tighten(link.From, other, link.Bounds.Min+moat))
			}
		}
	}
	return changed
}

// DynamicallyControllable is the check of Morris and Muscettola (2005).
func DynamicallyControllable(n *network.Network) bool { return closureOf(n) != nil }

// EarliestFirst dispatches a dynamically controllable network with whole-number
// bounds and durations, one tick of the clock at a time, and returns each event's time.
func EarliestFirst(n *network.Network, durations []float64) []float64 {
	c, uncontrollable := closureOf(n), n.Uncontrollable()
	times := slices.Repeat([]float64{math.Inf(1)}, len(n.Events))
	free := func(event int, now float64) bool {
		for other, distance := range c.ordinary[event] {
			if distance < 0 && now < times[other]-distance {
				return false
			}
		}
		for k, link := range c.links {
			if wait := -c.upper[event][k]; wait > link.Bounds.Min && now < min(times[link.To], times[link.From]+wait) {
				return false
			}
		}
		return true
	}
	for now := 0.0; slices.Contains(times, math.Inf(1)); now++ {
		for range times {
			for event := range times {
				if !uncontrollable[event] && times[event] > now && free(event, now) {
					times[event] = now
				}
			}
			for _, index := range n.Contingents() {
				if link := n.Constraints[index]; times[link.From]+durations[index] <= now {
					times[link.To] = times[link.From] + durations[index]
				}
			}
		}
	}
	return times
}
