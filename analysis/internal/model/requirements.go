package model

import (
	"cmp"
	"math"
	"sort"

	"stnu/analysis/internal/stn"
	"stnu/network"
)

// addRequirements fills Edges and Sources, sorted by head, tail and weight.
func (m *Model) addRequirements(n *network.Network) {
	next := make([]int, m.Events+1)
	m.eachEdge(n, func(e stn.Edge, _ Source) { next[e.To+1]++ })
	for event := range m.Events {
		next[event+1] += next[event]
	}
	m.Edges, m.Sources = make([]stn.Edge, next[m.Events]), make([]Source, next[m.Events])
	m.eachEdge(n, func(e stn.Edge, source Source) {
		m.Edges[next[e.To]], m.Sources[next[e.To]] = e, source
		next[e.To]++
	})
	first, run := 0, &edgeRun{}
	for _, end := range next[:m.Events] {
		run.edges, run.sources, first = m.Edges[first:end], m.Sources[first:end], end
		sort.Sort(run)
	}
}

// eachEdge visits the edges of the requirements, of the helper events and of the origin's rule.
func (m *Model) eachEdge(n *network.Network, visit func(stn.Edge, Source)) {
	for index, c := range n.Constraints {
		if c.Kind == network.Requirement && !math.IsInf(c.Bounds.Min, 0) {
			visit(stn.Edge{From: int32(c.To), To: int32(c.From), Weight: 0 - c.Bounds.Min}, Source{Constraint: index})
		}
		if c.Kind == network.Requirement && !math.IsInf(c.Bounds.Max, 0) {
			visit(stn.Edge{From: int32(c.From), To: int32(c.To), Weight: c.Bounds.Max}, Source{Constraint: index, Max: true})
		}
	}
	for _, link := range m.Links {
		if link.Shift < 0 {
			start := int32(n.Constraints[link.Constraint].From)
			visit(stn.Edge{From: start, To: link.Start, Weight: link.Shift}, Source{Constraint: link.Constraint})
			visit(stn.Edge{From: link.Start, To: start, Weight: -link.Shift}, Source{Constraint: link.Constraint})
		}
	}
	for event := range int32(len(n.Events)) {
		// The end of an unshifted link follows its start, and so the origin too.
		if event != m.Origin && (m.Controllable(event) || m.Links[m.EndedBy[event]].Shift < 0) {
			visit(stn.Edge{From: event, To: m.Origin}, Source{Constraint: OriginRule})
		}
	}
}

// edgeRun sorts the edges into one event together with their sources.
type edgeRun struct {
	edges   []stn.Edge
	sources []Source
}

func (r *edgeRun) Len() int { return len(r.edges) }

func (r *edgeRun) Less(i, j int) bool {
	if a, b := r.edges[i], r.edges[j]; a.From != b.From {
		return a.From < b.From
	}
	// Of two equal edges the user's own comes first, so that conflicts name it.
	return cmp.Or(cmp.Compare(r.edges[i].Weight, r.edges[j].Weight), r.sources[j].Constraint-r.sources[i].Constraint) < 0
}

func (r *edgeRun) Swap(i, j int) {
	r.edges[i], r.edges[j] = r.edges[j], r.edges[i]
	r.sources[i], r.sources[j] = r.sources[j], r.sources[i]
}
