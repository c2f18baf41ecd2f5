package model

import (
	"context"

	"stnu/analysis/internal/stn"
)

// maxObstacles keeps the scan of known obstacles cheaper than solving anew.
const maxObstacles = 256

// Obstacle is a cycle that rules out every realization for which it is negative.
type Obstacle struct {
	Cycle *Cycle
	fixed float64
}

// Oracle tells whether a realization has any valid schedule, as an agent with
// foresight would know. It remembers the obstacles that it meets, since a few
// explain most failures. It is not safe for concurrent use.
type Oracle struct {
	model     *Model
	graph     *stn.Graph
	solver    *stn.Solver
	times     []float64
	Obstacles []Obstacle
}

// NewOracle returns an oracle for a consistent model.
func (m *Model) NewOracle() *Oracle {
	graph := m.Graph(m.Full)
	solver := stn.NewSolver(graph, m.Tolerance).Expect(m.Earliest)
	return &Oracle{model: m, graph: graph, solver: solver, times: make([]float64, m.Events)}
}

// RulesOut reports whether a known obstacle leaves these durations, by link, no valid schedule.
func (o *Oracle) RulesOut(durations []float64) bool {
	for _, obstacle := range o.Obstacles {
		length := obstacle.fixed
		for _, use := range obstacle.Cycle.Links {
			length += (use.Lower - use.Upper) * durations[use.Link]
		}
		// Solve forgives each edge its tolerance, and the two must never disagree.
		if length < -o.model.Tolerance*float64(len(obstacle.Cycle.Edges)+len(obstacle.Cycle.Links)) {
			return true
		}
	}
	return false
}

// Possible reports whether these durations, by link, have a valid schedule.
func (o *Oracle) Possible(ctx context.Context, durations []float64) (bool, error) {
	if o.RulesOut(durations) {
		return false, nil
	}
	m := o.model
	copy(o.times, m.Earliest)
	for k, duration := range durations {
		most, least := m.LinkEdges(k)
		o.graph.SetWeight(most, duration)
		o.graph.SetWeight(least, -duration)
	}
	ids, err := o.solver.Solve(ctx, o.times)
	if ids != nil && len(o.Obstacles) < maxObstacles {
		cycle := m.cycleOf(ids).AgainstAgent()
		o.Obstacles = append(o.Obstacles, Obstacle{cycle, m.FixedLength(cycle)})
	}
	return ids == nil && err == nil, err
}
