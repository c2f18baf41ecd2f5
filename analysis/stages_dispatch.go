package analysis

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"stnu/analysis/internal/dispatch"
	"stnu/analysis/internal/model"
)

// inSlices runs the trials a slice at a time and publishes after each, so that
// a long simulation shows a rough rate first and then refines it.
func (a *analyzer) inSlices(run func(dispatch.Trials) error) error {
	const eventsPerSlice = 10_000_000
	total, slice := a.result.Options.Trials, max(1024, eventsPerSlice/a.model.Events)
	for first := 0; first < total; first += slice {
		if first > 0 {
			a.publish(float64(first) / float64(total))
		}
		if err := run(a.trials(first, min(first+slice, total))); err != nil {
			return err
		}
	}
	return nil
}

// newRate returns a share of successes with its 95% Wilson interval.
func newRate(successes, trials int) *Rate {
	z, n := distuv.UnitNormal.Quantile(0.975), float64(trials)
	rate := float64(successes) / n
	centre := (rate + z*z/(2*n)) / (1 + z*z/n)
	half := z * math.Sqrt(rate*(1-rate)/n+z*z/(4*n*n)) / (1 + z*z/n)
	return &Rate{Rate: rate, Trials: trials, Low: min(rate, max(0, centre-half)), High: max(rate, min(1, centre+half))}
}

func (a *analyzer) simulateEarliest(ctx context.Context) error {
	if err := dispatchLimit(a.model); err != nil {
		return err
	}
	stage, err := dispatch.NewStage(ctx, a.model)
	if err != nil {
		return err
	}
	strategy, err := stage.EarliestFirst(ctx, a.relaxed)
	if err != nil {
		return err
	}
	r := &a.result
	r.stage, r.strategy = stage, strategy
	return a.simulate(ctx, &r.Dynamic.Earliest, &r.Dynamic.Ceiling)
}

// simulate runs the result's strategy and keeps the rates so far in success and, unless it is nil, in ceiling.
func (a *analyzer) simulate(ctx context.Context, success, ceiling **Rate) error {
	var successes, possible int
	return a.inSlices(func(trials dispatch.Trials) error {
		counts, err := a.result.stage.Count(ctx, a.result.strategy, trials, ceiling != nil)
		if err != nil {
			return err
		}
		successes, possible = successes+counts.Successes, possible+counts.Possible
		if *success = newRate(successes, trials.End); ceiling != nil {
			*ceiling = newRate(possible, trials.End)
		}
		return nil
	})
}

func (a *analyzer) simulateBest(ctx context.Context) error {
	r := &a.result
	if r.Dynamic.Earliest == nil {
		return nil
	}
	earliest, best := r.strategy, r.strategy
	if !r.DynamicallyControllable {
		var err error
		if best, err = r.stage.Improve(ctx, earliest, a.plans(), r.Options.Seed, a.workers()); err != nil {
			return err
		}
	}
	if r.strategy, r.Dynamic.Strategy = best, best.Name; best == earliest {
		r.Dynamic.Best = r.Dynamic.Earliest
		return nil
	}
	return a.simulate(ctx, &r.Dynamic.Best, nil)
}

// plans returns the distinct controllable boxes that the earlier stages found.
func (a *analyzer) plans() []dispatch.Plan {
	var plans []dispatch.Plan
	add := func(name string, box model.Box) {
		if box != nil && !slices.ContainsFunc(plans, func(p dispatch.Plan) bool { return slices.Equal(p.Box, box) }) {
			plans = append(plans, dispatch.Plan{Name: name, Box: box})
		}
	}
	add("ODC-Relax's intervals", a.relaxed)
	add("the joint relaxation", a.joint)
	if exact := a.decisions[LargestVolume]; exact != nil {
		add("the true DSC's intervals", exact.Box)
	}
	return plans
}

// profile runs the first trials again to their end, to see what breaks and when events happen.
func (a *analyzer) profile(ctx context.Context) error {
	const spreadTrials, breakEvents = 500, 400_000
	r, m := &a.result, a.model
	if r.Dynamic.Best == nil {
		return nil
	}
	trials := min(r.Options.Trials, spreadTrials)
	samples := make([][]float64, len(r.Network.Events))
	for event := range samples {
		samples[event] = make([]float64, trials)
	}
	if r.Dynamic.Best.Rate < 1 {
		trials = min(r.Options.Trials, max(2*spreadTrials, breakEvents/m.Events))
	}
	runner, stream := r.stage.NewRunner(r.strategy), m.NewStream(r.Options.Seed, model.Reporting)
	durations, breaks := make([]float64, len(m.Links)), map[int]int{}
	for trial := range trials {
		if err := ctx.Err(); err != nil {
			return err
		}
		stream.Draw(trial, durations)
		times, broken := runner.Run(durations)
		for _, constraint := range brokenConstraints(m, broken) {
			breaks[constraint]++
		}
		for event := 0; trial < spreadTrials && event < len(samples); event++ {
			samples[event][trial] = times[event]
		}
	}
	var ranking []Ranked
	for constraint, count := range breaks {
		ranking = append(ranking, Ranked{constraint, float64(count) / float64(trials)})
	}
	r.Dynamic.Breaks = ranked(ranking)
	spreads := make([]Spread, len(samples))
	for event, times := range samples {
		if err := ctx.Err(); err != nil {
			return err
		}
		slices.Sort(times)
		at := func(p float64) float64 { return stat.Quantile(p, stat.Empirical, times, nil) }
		spreads[event] = Spread{at(0), at(0.05), at(0.25), at(0.5), at(0.75), at(0.95), at(1)}
	}
	r.Dynamic.Spreads = spreads
	return nil
}

// brokenConstraints names the constraints behind broken edges. Only a contingent
// with a negative minimum can put an event before the origin, so it answers for that.
func brokenConstraints(m *model.Model, edges []int) []int {
	var constraints []int
	for _, edge := range edges {
		if index := m.Sources[edge].Constraint; index != model.OriginRule {
			constraints = append(constraints, index)
		} else if from := m.Edges[edge].From; !m.Controllable(from) {
			constraints = append(constraints, m.Links[m.EndedBy[from]].Constraint)
		}
	}
	slices.Sort(constraints)
	return slices.Compact(constraints)
}
