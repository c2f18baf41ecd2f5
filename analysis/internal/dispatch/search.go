package dispatch

import (
	"context"
	"math/rand/v2"
	"slices"

	"stnu/analysis/internal/dynamic"
	"stnu/analysis/internal/guard"
	"stnu/analysis/internal/model"
)

const (
	// sampleSize is the number of outcomes that strategies are compared on, and
	// sampleEvents the most that this times the network's events may be.
	sampleSize   = 4096
	sampleEvents = 1_000_000
	// climbs is how many of the best starting points are improved. Each gets
	// searchWork events to dispatch, and planWork of these for moving its plan.
	// Ten times as much finds nothing better on small, tangled networks.
	climbs     = 2
	searchWork = 4_000_000
	planWork   = searchWork / 4
)

// Plan is a dynamically controllable narrowing to steer by.
type Plan struct {
	// Name completes "planned on …".
	Name string
	Box  model.Box
}

// entrant is a strategy that the search may start from, with its plan.
type entrant struct {
	*race
	plan model.Box
	pace pace
}

// Improve returns the best strategy that it finds, which is baseline unless
// another is better. It tries each plan at each pace. From the
// best of these it climbs, first by moving the plan and then by changing single
// rules. It chooses on outcomes that no reported rate uses, and its result does
// not depend on workers.
func (s *Stage) Improve(ctx context.Context, baseline *Strategy, plans []Plan, seed uint64, workers int) (*Strategy, error) {
	sample, err := s.sample(ctx, seed, baseline)
	if err != nil {
		return nil, err
	}
	base := s.newRace(ctx, sample, baseline)
	if len(base.lost) == 0 {
		return baseline, ctx.Err()
	}
	entrants, err := s.enter(ctx, sample, plans)
	if err != nil {
		return nil, err
	}
	entrants = entrants[:min(climbs, len(entrants))]
	if err := guard.Parallel(ctx, workers, len(entrants), func(ctx context.Context, i int) error {
		return entrants[i].climb(ctx, rand.New(rand.NewPCG(seed, uint64(i))))
	}); err != nil {
		return nil, err
	}
	best := slices.MinFunc(entrants, byFailures)
	best.hasten(ctx)

	// A lead won by tuning to one sample has to hold on a fresh one.
	if sample, err = s.sample(ctx, ^seed, baseline); err != nil {
		return nil, err
	}
	if len(s.newRace(ctx, sample, best.leader).lost) >= len(s.newRace(ctx, sample, baseline).lost) {
		return baseline, ctx.Err()
	}
	return best.leader, ctx.Err()
}

func byFailures(a, b *entrant) int { return len(a.lost) - len(b.lost) }

// enter scores every plan at every pace, and returns the best first. It stops at one that never fails.
func (s *Stage) enter(ctx context.Context, sample [][]float64, plans []Plan) ([]*entrant, error) {
	var entrants []*entrant
	for _, plan := range append(slices.Clone(plans), Plan{Name: "the network itself"}) {
		for pace := range paces {
			strategy, err := s.follow(ctx, plan.Box, pace)
			if err != nil {
				return nil, err
			}
			strategy.Name += ", planned on " + plan.Name
			e := &entrant{s.newRace(ctx, sample, strategy), plan.Box, pace}
			if len(e.lost) == 0 {
				return []*entrant{e}, ctx.Err()
			}
			if !slices.ContainsFunc(entrants, func(other *entrant) bool { return slices.Equal(other.lost, e.lost) }) {
				entrants = append(entrants, e)
			}
		}
	}
	slices.SortStableFunc(entrants, byFailures)
	return entrants, ctx.Err()
}

func (e *entrant) climb(ctx context.Context, random *rand.Rand) error {
	start, name := e.leader, e.leader.Name
	for e.plan != nil && len(e.lost) > 0 && e.work < planWork && ctx.Err() == nil {
		if err := e.movePlan(ctx, random); err != nil {
			return err
		}
	}
	mutator := newMutator(e.race, random)
	for len(e.lost) > 0 && e.work < searchWork && ctx.Err() == nil {
		e.challenge(ctx, mutator.mutant(), 1)
	}
	if e.leader != start {
		e.leader.Name = name + ", then tuned by local search"
	}
	return ctx.Err()
}

// movePlan moves one interval of the plan, narrows the others until that is controllable again, and tries the result.
func (e *entrant) movePlan(ctx context.Context, random *rand.Rand) error {
	m, plan := e.stage.model, e.plan.Clone()
	link := random.IntN(len(plan))
	full, step := m.Full[link], randomStep(random, m.Full[link].Width())
	ends := 1 + random.IntN(3)
	if ends&1 != 0 {
		plan[link].Min = min(max(plan[link].Min+step, full.Min), full.Max)
	}
	if ends&2 != 0 {
		plan[link].Max = min(max(plan[link].Max+step, full.Min), full.Max)
	}
	e.work += m.Events
	if plan[link].Width() <= 0 || plan[link] == e.plan[link] {
		return nil
	}
	locked := make([]bool, len(plan))
	locked[link] = true
	for range 8 {
		e.work += dynamic.CheckCost(m)
		conflict, err := dynamic.FindConflict(ctx, m, plan)
		if err != nil || (conflict != nil && !dynamic.Resolve(m, conflict, plan, locked)) {
			return err
		}
		if conflict != nil {
			continue
		}
		e.work += m.Events * m.Events
		strategy, err := e.stage.follow(ctx, plan, e.pace)
		if err == nil && e.challenge(ctx, strategy, 1) {
			e.plan = plan
		}
		return err
	}
	return nil
}

// hasten stops events from waiting for their deadline where that gains nothing.
func (e *entrant) hasten(ctx context.Context) {
	limit := e.work + searchWork/8
	for event := range e.leader.late {
		if e.leader.late[event] && e.stage.model.Controllable(int32(event)) && e.work < limit {
			hastened := e.leader.clone()
			hastened.late[event] = false
			e.challenge(ctx, hastened, 0)
		}
	}
}
