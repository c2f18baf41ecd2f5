package model

import (
	"slices"

	"stnu/analysis/internal/stn"
)

// MuteImplied replaces with harmless loops those of edges, numbered as the
// model's, that only keep an event after the origin when it follows another
// event anyway. Left in, they would make each tail of an overlong chain a
// conflict of its own.
func (m *Model) MuteImplied(edges []stn.Edge) {
	if m.Origin == stn.None {
		return
	}
	follows := m.predecessors()
	for i, e := range m.Edges {
		if e.To == m.Origin && e.Weight >= 0 && follows[e.From] != stn.None {
			edges[i] = stn.Edge{From: edges[i].From, To: edges[i].From}
		}
	}
}

// predecessors picks for each event one that it cannot precede, or stn.None, so that no cycle forms.
func (m *Model) predecessors() []int32 {
	follows := slices.Repeat([]int32{stn.None}, m.Events)
	helper := make([]bool, m.Events)
	for _, link := range m.Links {
		helper[link.Start] = helper[link.Start] || link.Shift < 0
	}
	for _, e := range m.Edges {
		if e.Weight <= 0 && e.To != m.Origin && e.To != e.From && e.From != m.Origin && !helper[e.To] {
			follows[e.From] = e.To
		}
	}
	for _, link := range m.Links {
		if link.Shift == 0 {
			follows[link.End] = link.Start
		}
	}
	reachedBy := make([]int32, m.Events)
	for first := range int32(m.Events) {
		event := first
		for ; event != stn.None && reachedBy[event] == 0; event = follows[event] {
			reachedBy[event] = first + 1
		}
		if event == stn.None || reachedBy[event] != first+1 {
			continue
		}
		// This walk closed a cycle, all of whose events keep their edges.
		for follows[event] != stn.None {
			event, follows[event] = follows[event], stn.None
		}
	}
	return follows
}
