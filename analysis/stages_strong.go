package analysis

import (
	"context"
	"math"
	"slices"

	"stnu/analysis/internal/dispatch"
	"stnu/analysis/internal/model"
	"stnu/analysis/internal/strong"
)

func (a *analyzer) solveLP(ctx context.Context) error {
	return a.decide(ctx, LeastShareRemoved, programLimit, a.reduction.LeastShareRemoved)
}

func (a *analyzer) solveExact(ctx context.Context) error {
	return a.decide(ctx, LargestVolume, volumeLimit, func(ctx context.Context) (*strong.Decision, error) {
		exact, err := a.reduction.LargestVolume(ctx, nil)
		// The search stops a little short of the optimum, which the DSC-LP often hits.
		if lp := a.decisions[LeastShareRemoved]; err == nil && lp != nil && a.model.Degree(lp.Box) >= a.model.Degree(exact.Box) {
			exact = &strong.Decision{Box: lp.Box, Schedule: lp.Schedule, Optimum: max(exact.Optimum, a.model.Degree(lp.Box))}
		}
		return exact, err
	})
}

func (a *analyzer) solveAlternatives(ctx context.Context) error {
	if err := a.decide(ctx, LeastTotalRemoved, volumeLimit, a.reduction.LeastTotalRemoved); err != nil {
		return err
	}
	if err := a.decide(ctx, LeastLargestRemoval, volumeLimit, a.reduction.LeastLargestRemoval); err != nil {
		return err
	}
	return a.decide(ctx, LongestShortestInterval, volumeLimit, a.reduction.LongestShortestInterval)
}

// decide finds the decision for one objective and puts it into the result.
func (a *analyzer) decide(ctx context.Context, objective Objective,
	limit func(*model.Model, *strong.Reduction) error, solve func(context.Context) (*strong.Decision, error),
) error {
	decision := &strong.Decision{Box: a.model.Full, Schedule: a.safeSchedule, Optimum: uncutOptimum(a.model, objective)}
	if !a.result.StronglyControllable {
		err := limit(a.model, a.reduction)
		if err == nil {
			decision, err = solve(ctx)
		}
		if err != nil {
			return err
		}
	}
	a.decisions[objective] = decision
	a.setDecision(objective, nil)
	return nil
}

// uncutOptimum returns an objective's value where nothing has to be narrowed.
func uncutOptimum(m *model.Model, objective Objective) float64 {
	if objective == LargestVolume {
		return 1
	}
	shortest := 0.0
	for _, interval := range m.Full {
		if width := interval.Width(); objective == LongestShortestInterval && width > 0 && (shortest == 0 || width < shortest) {
			shortest = width
		}
	}
	return shortest
}

func (a *analyzer) setDecision(objective Objective, simulated *Rate) {
	r, found := &a.result, a.decisions[objective]
	decision := &Decision{Box: *a.box(found.Box), Objective: objective, Optimum: found.Optimum, Simulated: simulated}
	decision.Schedule = slices.Clone(found.Schedule[:len(r.Network.Events)])
	for _, link := range a.model.Links {
		decision.Schedule[link.End] = math.NaN()
	}
	switch objective {
	case LeastShareRemoved:
		r.Strong.LP = decision
	case LargestVolume:
		r.Strong.Exact = decision
	default:
		index := int(objective - LeastTotalRemoved)
		known := r.Strong.Alternatives
		r.Strong.Alternatives = slices.Concat(known[:index], []Decision{*decision}, known[min(index+1, len(known)):])
	}
}

// box puts a narrowing into the user's terms. A nil one keeps nothing.
func (a *analyzer) box(box model.Box) *Box {
	if box == nil {
		return &Box{}
	}
	return &Box{Degree: a.model.Degree(box), Bounds: a.model.Bounds(a.result.Network, box)}
}

func (a *analyzer) simulateFixed(ctx context.Context) error {
	var (
		objectives []Objective
		schedules  [][]float64
	)
	for objective, decision := range a.decisions {
		if decision != nil {
			objectives, schedules = append(objectives, Objective(objective)), append(schedules, decision.Schedule)
		}
	}
	if len(schedules) == 0 {
		return nil
	}
	successes := make([]int, len(schedules))
	return a.inSlices(func(trials dispatch.Trials) error {
		counts, err := dispatch.CountFixed(ctx, a.model, schedules, trials)
		if err != nil {
			return err
		}
		for i, objective := range objectives {
			successes[i] += counts[i]
			a.setDecision(objective, newRate(successes[i], trials.End))
		}
		return nil
	})
}
