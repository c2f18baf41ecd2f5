package dispatch

import (
	"context"
	"math"
	"slices"

	"stnu/analysis/internal/dynamic"
	"stnu/analysis/internal/model"
	"stnu/analysis/internal/stn"
)

// Stage is a consistent network, ready for strategies to be run on it. It is safe for concurrent use.
type Stage struct {
	model *model.Model
	// window holds the original network in dispatchable form. Whatever a
	// strategy plans is pulled into the window that these rules leave open.
	window *Strategy
}

// NewStage takes O(events × edges × log events) at worst.
func NewStage(ctx context.Context, m *model.Model) (*Stage, error) {
	window, err := derive(ctx, m, &dynamic.Closure{Graph: m.Graph(m.Full), Potential: m.Earliest}, nil)
	if err != nil {
		return nil, err
	}
	window.holds = append(window.holds, simultaneousHolds(m, window)...)
	return &Stage{model: m, window: window}, nil
}

// simultaneousHolds makes an event wait for those that may not follow it, so that
// it never forces their hand. Among events that must coincide, any one order will do.
func simultaneousHolds(m *model.Model, window *Strategy) []rule {
	var holds []rule
	for _, deadline := range window.deadlines {
		if deadline.delay <= m.Tolerance && m.Controllable(deadline.anchor) {
			holds = append(holds, after(deadline.anchor, deadline.event, 0))
		}
	}
	order, _ := sequence(m, slices.Concat(window.holds, holds))
	rank := make([]int, m.Events)
	for i, event := range order {
		rank[event] = i
	}
	return slices.DeleteFunc(holds, func(hold rule) bool { return rank[hold.anchor] > rank[hold.event] })
}

// EarliestFirst executes each event as soon as its predecessors, lower bounds
// and waits allow in the network narrowed to plan. It never fails on the plan's
// outcomes. Where plan is nil or not controllable, it goes by the network itself.
func (s *Stage) EarliestFirst(ctx context.Context, plan model.Box) (*Strategy, error) {
	strategy, err := s.planned(ctx, plan)
	if err != nil {
		return nil, err
	}
	return strategy.earliest(), nil
}

// planned returns the holds and the deadlines of a plan.
func (s *Stage) planned(ctx context.Context, plan model.Box) (*Strategy, error) {
	if plan == nil {
		return s.window, nil
	}
	closure, err := dynamic.Close(ctx, s.model, plan)
	if closure == nil {
		return s.window, err
	}
	return derive(ctx, s.model, closure, plan)
}

func (s *Strategy) earliest() *Strategy { return &Strategy{Name: "earliest-first", holds: s.holds} }

func (s *Strategy) latest(m *model.Model) *Strategy {
	late := slices.Repeat([]bool{true}, m.Events)
	late[m.Origin] = false
	return &Strategy{Name: "latest-first", holds: s.holds, deadlines: s.deadlines, late: late}
}

// deriver finds a minimal set of rules by one backward search from each event,
// as Morris (2014) does: the nodes at a negative distance hold for the event, and
// the first nodes beyond them set its deadlines.
type deriver struct {
	model   *model.Model
	closure *dynamic.Closure
	// plan is nil for a plain STN, which has no waits.
	plan   model.Box
	search *stn.Search
	// peak is the largest distance on each node's path, the target aside. A node
	// below its peak follows an event that already holds, and needs no rule.
	peak []float64
	// shortest holds a plain STN's true distances to the target. The search stops
	// at its frontier, so it also finds longer paths, whose rules never bind.
	shortest []float64
	rules Strategy
}

func derive(ctx context.Context, m *model.Model, closure *dynamic.Closure, plan model.Box) (*Strategy, error) {
	d := &deriver{model: m, closure: closure, plan: plan}
	d.search, d.peak = stn.NewSearch(closure.Graph, closure.Potential), make([]float64, closure.Graph.Nodes())
	for target := range int32(m.Events) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		d.searchFrom(target)
	}
	return &d.rules, nil
}

// reach returns the distance below which a node holds for target, and the edge not to follow from it.
func (d *deriver) reach(target int32) (float64, int32) {
	m := d.model
	link := m.EndedBy[target]
	switch {
	case link == stn.None:
		return -m.Tolerance, stn.None
	case d.plan != nil:
		return d.plan[link].Width() - m.Tolerance, d.closure.LowerCase[link]
	case m.Full[link].Width() > 2*m.Tolerance:
		return m.Tolerance, stn.None
	}
	return -m.Tolerance, stn.None
}

func (d *deriver) searchFrom(target int32) {
	m, search, edges := d.model, d.search, d.closure.Graph.Edges()
	reach, ownLowerCase := d.reach(target)
	if d.plan == nil {
		d.shortest = search.DistancesTo(target, d.shortest)
	}
	search.StartAt(target)
	search.Next()
	search.ExpandExcept(target, ownLowerCase)
	d.peak[target] = math.Inf(-1)
	for node, distance := search.Next(); node != stn.None; node, distance = search.Next() {
		before := d.peak[edges[search.Via(node)].To]
		d.peak[node] = max(before, distance)
		switch {
		case int(node) >= m.Events:
			search.Expand(node)
		case d.plan == nil && distance > d.shortest[node]+m.Tolerance:
		case distance < reach:
			if m.Controllable(node) && distance >= before-m.Tolerance {
				d.rules.holds = append(d.rules.holds, d.hold(node, target, distance))
			}
			search.Expand(node)
		case m.Controllable(target) && target != m.Origin:
			d.rules.deadlines = append(d.rules.deadlines, after(target, node, distance))
		}
	}
}

// hold returns the rule for an event that may precede target by at most distance.
func (d *deriver) hold(event, target int32, distance float64) rule {
	if distance <= d.model.Tolerance {
		return after(event, target, -distance)
	}
	link := d.model.EndedBy[target]
	wait := after(event, d.model.Links[link].Start, d.plan[link].Max-distance)
	wait.unless = target
	return wait
}
