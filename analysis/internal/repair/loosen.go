package repair

import (
	"context"
	"errors"
	"math"
	"slices"

	"stnu/analysis/internal/dynamic"
	"stnu/analysis/internal/glpk"
	"stnu/analysis/internal/model"
	"stnu/analysis/internal/stn"
	"stnu/network"
)

// errTooManyConflicts is returned where loosening reaches its limit of rounds.
var errTooManyConflicts = errors.New("the network has too many conflicts to repair at once; repair some of them one by one first")

// Adjustable reports whether a model's edge is a bound of an unlocked requirement.
func Adjustable(n *network.Network, m *model.Model, edge int32) bool {
	index := m.Sources[edge].Constraint
	return index != model.OriginRule && n.Constraints[index].Kind == network.Requirement && !n.Constraints[index].Locked
}

// Loosen widens requirements by the least total that it finds. It also mends an inconsistent network.
func Loosen(ctx context.Context, n *network.Network, m *model.Model) ([]network.Interval, error) {
	l := &loosener{network: n, model: m, gapCost: 1.001}
	best, err := l.solve(ctx)
	if best == nil {
		return nil, err
	}
	if l.guessed {
		// Where the agent must act early, a shorter gap may let it wait instead. The rows cannot see that.
		other := &loosener{network: n, model: m, gapCost: 0.999}
		edges, err := other.solve(ctx)
		if err != nil {
			return nil, err
		}
		if edges != nil && totalChange(m, edges) < totalChange(m, best)-1000*m.Tolerance {
			best = edges
		}
	}
	return verified(ctx, n, m, boundsOf(n, m, best))
}

// loosener is a linear program with a variable for each bound that some
// conflict uses, and a row for each conflict.
type loosener struct {
	network *network.Network
	model   *model.Model
	// gapCost is the cost of shortening a least gap, where extending a deadline costs 1.
	gapCost float64
	columns map[int32]glpk.Column
	guessed bool
}

func (l *loosener) solve(ctx context.Context) ([]stn.Edge, error) {
	m, edges := l.model, slices.Clone(l.model.Edges)
	l.columns = map[int32]glpk.Column{}
	err := glpk.With(func(problem *glpk.Problem) error {
		for range dynamic.MaxRounds(m) {
			conflict, err := dynamic.FindConflict(ctx, m.WithEdges(edges), m.Full)
			if conflict == nil {
				return err
			}
			if !l.addRow(problem, conflict, edges) {
				return glpk.ErrInfeasible
			}
			if _, err := problem.Minimise(ctx); err != nil {
				return err
			}
			for edge, column := range l.columns {
				edges[edge].Weight = m.Edges[edge].Weight + max(problem.Value(column), 0)*m.Scale
			}
		}
		return errTooManyConflicts
	})
	switch {
	case errors.Is(err, glpk.ErrInfeasible):
		return nil, nil
	case err != nil:
		return nil, err
	case l.guessed:
		err = takeBack(ctx, m, edges)
	}
	return edges, err
}

// addRow requires that a conflict's length is not negative. It reports false if no bound in it may move.
func (l *loosener) addRow(problem *glpk.Problem, conflict *model.Cycle, edges []stn.Edge) bool {
	m := l.model
	l.guessed = l.guessed || conflict.NeedsGuess()
	var terms []glpk.Term
	for _, use := range conflict.Edges {
		if !Adjustable(l.network, m, use.Edge) {
			continue
		}
		if _, known := l.columns[use.Edge]; !known {
			l.columns[use.Edge] = problem.AddColumn(0, math.Inf(1))
			problem.SetCost(l.columns[use.Edge], l.cost(m.Edges[use.Edge]))
		}
		terms = append(terms, glpk.Term{Column: l.columns[use.Edge], Factor: -use.Count})
	}
	length := m.Length(conflict, m.Full) / m.Scale
	if m.WithEdges(edges).Length(conflict, m.Full) > -1e-8*m.Scale {
		// The solver would take so small a deficit for none, and the conflict would come back.
		length -= 1e-7
	}
	problem.AddRow(terms, length)
	return len(terms) > 0
}

// cost breaks ties between equal changes. Moving a bound of 0 would let events change places, so it comes last.
func (l *loosener) cost(e stn.Edge) float64 {
	switch {
	case e.Weight > 0:
		return 1
	case e.Weight < 0:
		return l.gapCost
	}
	return 1.002
}

// takeBack undoes as much of each change to m's edges as leaves it controllable.
func takeBack(ctx context.Context, m *model.Model, edges []stn.Edge) error {
	const halvings = 36
	checks := dynamic.MaxRounds(m)
	for i := range edges {
		failing, passing := m.Edges[i].Weight, edges[i].Weight
		for step := 0; step < halvings && passing > failing && checks > 0; step, checks = step+1, checks-1 {
			// The first step is a small one, which shows most changes to be needed whole.
			if edges[i].Weight = (failing + passing) / 2; step == 0 {
				edges[i].Weight = passing - (passing-failing)*looseningWaste
			}
			controllable, err := dynamic.Controllable(ctx, m.WithEdges(edges), m.Full)
			switch {
			case err != nil:
				return err
			case controllable:
				passing = edges[i].Weight
			case step == 0:
				failing = passing
			default:
				failing = edges[i].Weight
			}
		}
		edges[i].Weight = passing
	}
	return nil
}

func totalChange(m *model.Model, edges []stn.Edge) float64 {
	total := 0.0
	for i, e := range edges {
		total += e.Weight - m.Edges[i].Weight
	}
	return total
}

// boundsOf returns n's bounds with m's edges replaced.
func boundsOf(n *network.Network, m *model.Model, edges []stn.Edge) []network.Interval {
	bounds := m.Bounds(n, m.Full)
	for i, e := range edges {
		if source := m.Sources[i]; e.Weight > m.Edges[i].Weight {
			bounds[source.Constraint] = source.With(bounds[source.Constraint], e.Weight)
		}
	}
	return bounds
}

// LoosenFor resolves one conflict by moving only the bound at conflict.Edges[index].
func LoosenFor(ctx context.Context, n *network.Network, m *model.Model, conflict *model.Cycle, index int) ([]network.Interval, error) {
	part := m.Restrict(conflict, m.Full)
	edges := slices.Clone(part.Edges)
	edges[index].Weight -= m.Length(conflict, m.Full) / conflict.Edges[index].Count
	var err error
	if conflict.NeedsGuess() {
		err = takeBack(ctx, part, edges)
	}
	bounds := m.Bounds(n, m.Full)
	constraint := part.Sources[index].Constraint
	bounds[constraint] = part.Sources[index].With(bounds[constraint], edges[index].Weight)
	return shorten(n, bounds, m.Tolerance/2), err
}
