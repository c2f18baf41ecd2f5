package format

import (
	"math"
	"slices"

	"stnu/network"
)

// toolOrigin is the CSTNU Tool's name for the origin.
const toolOrigin = "Z"

// eventPair is an ordered pair of events. The limit on events lets it be small, and so a fast map key.
type eventPair struct{ from, to int32 }

func pairOf(from, to int) eventPair { return eventPair{int32(from), int32(to)} }

// edgeReader builds a network from the one-way edges of the CSTNU Tool's formats.
type edgeReader struct {
	*builder
	// unpaired holds the requirements whose opposite edge has not come yet.
	unpaired map[eventPair]int32
}

func newEdgeReader(b *builder) edgeReader { return edgeReader{b, map[eventPair]int32{}} }

// reserveEdges saves regrowing on files of everyday size. Call it before the first edge.
func (r *edgeReader) reserveEdges(count int) {
	count = min(count, 1<<16)
	r.unpaired, r.Constraints, r.lines = make(map[eventPair]int32, count), slices.Grow(r.Constraints, count), slices.Grow(r.lines, count)
}

// addEdge adds time(to) − time(from) ≤ most, as a requirement of its own or as
// the minimum of the one that the opposite edge made.
func (r *edgeReader) addEdge(from, to int, most float64, locked bool, line int) error {
	if math.IsInf(most, 1) {
		return nil
	}
	opposite := pairOf(to, from)
	if index, found := r.unpaired[opposite]; found && !math.IsInf(most, -1) {
		delete(r.unpaired, opposite)
		c := &r.Constraints[index]
		c.Bounds.Min, c.Locked = 0-most, c.Locked || locked
		return nil
	}
	if from != to {
		r.unpaired[pairOf(from, to)] = int32(len(r.Constraints))
	}
	return r.add(network.Constraint{From: from, To: to, Bounds: network.AtMost(most), Locked: locked}, line)
}

// settle turns the finished edges into the network that a person would draw.
func (r *edgeReader) settle() {
	if origin, present := r.indexOf[toolOrigin]; present {
		r.Events[origin].Origin = true
	}
	r.foldHelpers()
	for i, c := range r.Constraints {
		if c.Kind == network.Requirement && c.From != c.To && pointsBackwards(c.Bounds) {
			c.From, c.To, c.Bounds = c.To, c.From, c.Bounds.Reversed()
			r.Constraints[i] = c
		}
	}
}

// pointsBackwards reports whether a requirement reads better reversed: as [3, 5] and not [−5, −3].
func pointsBackwards(bounds network.Interval) bool {
	if math.IsInf(bounds.Min, -1) {
		return bounds.Max <= 0
	}
	return bounds.Min+bounds.Max < 0
}
