package model

import (
	"math"
	"slices"
)

// measure sets the model's typical width and its tolerances. All grow with the
// unit. They never come from a maximum, since files write 1e18 for infinity,
// and from the times only as far as rounding forces, since those may be epoch milliseconds.
func (m *Model) measure() {
	largest, horizon := m.extent()
	var widths []float64
	for _, interval := range m.Full {
		if interval.Width() > 0 {
			widths = append(widths, interval.Width())
		}
	}
	if slices.Sort(widths); len(widths) > 0 {
		m.Scale = widths[(len(widths)-1)/2]
	} else {
		m.Scale = m.smallestBound(horizon)
	}
	// Each step of a long chain can add a rounding error.
	m.rounding = max(0x1p-49*largest, min(0x1p-53*horizon*float64(m.Events), 1e-4*m.Scale))
	if m.Tolerance = m.rounding; len(widths) > 0 {
		m.Tolerance = max(m.rounding, 1e-9*m.Scale)
	}
}

// extent returns the largest of the least gaps and the durations, and a bound on how far a chain of them reaches.
func (m *Model) extent() (largest, horizon float64) {
	for _, interval := range m.Full {
		largest, horizon = max(largest, interval.Max), horizon+interval.Max
	}
	// A chain takes only one of the gaps after each event, and the edges are sorted by that event.
	longest := 0.0
	for i, e := range m.Edges {
		if longest = max(longest, -e.Weight); i+1 == len(m.Edges) || m.Edges[i+1].To != e.To {
			largest, horizon, longest = max(largest, longest), horizon+longest, 0
		}
	}
	return largest, horizon
}

// smallestBound stands in for a typical width where no contingent has one.
func (m *Model) smallestBound(horizon float64) float64 {
	if horizon == 0 {
		return 1
	}
	smallest := horizon
	for _, e := range m.Edges {
		if e.Weight != 0 {
			smallest = min(smallest, math.Abs(e.Weight))
		}
	}
	return smallest
}

// Strict returns the model with a far smaller tolerance. A box that passes there
// still passes when it is saved and read again, with a tolerance from its own widths.
func (m *Model) Strict() *Model {
	strict := *m
	strict.Tolerance = max(m.rounding, m.Tolerance/256)
	return &strict
}
