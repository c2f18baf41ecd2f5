// Package analysis tells how likely a plan is to succeed, why it can fail and
// what to change. It implements "Quantifying Degrees of Controllability in
// Temporal Networks with Uncertainty" (Akmal, Ammons, Li and Boerkoel, ICAPS
// 2019), and adds exact degrees, a best strategy and repairs.
//
// Check gives the verdicts, Analyze every figure, and RepairNetwork new bounds.
// All may be called from many goroutines at once.
package analysis

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"stnu/analysis/internal/dispatch"
	"stnu/analysis/internal/dynamic"
	"stnu/analysis/internal/guard"
	"stnu/analysis/internal/model"
	"stnu/analysis/internal/strong"
	"stnu/network"
)

// DefaultTrials is the paper's number of simulated runs.
const DefaultTrials = 50_000

// MaxTrials is the most runs that Options may ask for.
const MaxTrials = 100_000_000

// Options set up the simulations. The zero value runs none.
type Options struct {
	// Trials is the number of simulated runs for each rate.
	Trials int
	// Seed picks the durations, which are the same on any number of cores.
	Seed uint64
	// Workers limits the goroutines that simulate; 0 means one for each core.
	Workers int
}

// DefaultOptions returns DefaultTrials and the seed 1.
func DefaultOptions() Options { return Options{Trials: DefaultTrials, Seed: 1} }

// PanicError is a defect in an analysis, caught so that the program can go on.
// It has the fields Message and Stack.
type PanicError = guard.PanicError

// analyzer carries one analysis from stage to stage. Stages replace the result's
// pointers and slices rather than write through them, since published copies share them.
type analyzer struct {
	result Result
	report func(*Result)

	model     *model.Model
	reduction *strong.Reduction
	// safeSchedule or else strongConflict is set for a consistent network.
	safeSchedule   []float64
	strongConflict *model.Cycle
	// decisions are indexed by Objective.
	decisions [LargestVolume + 1]*strong.Decision
	// conflicts are all those met so far.
	conflicts      []*model.Cycle
	relaxed, joint model.Box
	// span is the share of the whole work that the running stage has, and begun the share before it.
	begun, span float64
}

// stage is a step of Analyze. One that fails leaves a warning, and the others go on.
type stage struct {
	name string
	// share is its rough part of the whole time.
	share float64
	run   func(*analyzer, context.Context) error
}

func stages() []stage {
	return []stage{
		{"Finding conflicts", 0.03, (*analyzer).findConflicts},
		{"Solving the DSC-LP", 0.03, (*analyzer).solveLP},
		{"Finding the best fixed schedule", 0.08, (*analyzer).solveExact},
		{"Relaxing all conflicts together", 0.05, (*analyzer).relaxJointly},
		{"Estimating success", 0.05, (*analyzer).estimate},
		{"Simulating earliest-first dispatch", 0.15, (*analyzer).simulateEarliest},
		{"Comparing the other objectives", 0.06, (*analyzer).solveAlternatives},
		{"Simulating the fixed schedules", 0.05, (*analyzer).simulateFixed},
		{"Searching for a better strategy", 0.45, (*analyzer).simulateBest},
		{"Ranking the requirements", 0.05, (*analyzer).profile},
	}
}

// Check returns the verdicts and the warnings, and nothing slower. It refuses an invalid network.
func Check(ctx context.Context, n *network.Network) (_ *Result, err error) {
	defer guard.Catch(&err)
	a := &analyzer{result: Result{Network: n, Progress: Progress{Fraction: 1, Done: true}}}
	if err := a.check(ctx); err != nil {
		return nil, err
	}
	return &a.result, nil
}

// Analyze runs every analysis, cheapest first. Unless it is nil, report is
// called on the caller's goroutine with each partial result, the verdicts first,
// and with the final one. A stage that cannot serve so large a network is skipped
// with a warning. Soon after ctx ends, Analyze returns its error. A panic inside
// an analysis comes back as a *PanicError.
func Analyze(ctx context.Context, n *network.Network, options Options, report func(*Result)) (_ *Result, err error) {
	defer guard.Catch(&err)
	if options.Trials < 0 || options.Trials > MaxTrials {
		return nil, fmt.Errorf("the number of trials must be from 0 to %d, not %d", MaxTrials, options.Trials)
	}
	a := &analyzer{result: Result{Network: n, Options: options}, report: report}
	if err := a.check(ctx); err != nil {
		return nil, err
	}
	todo := stages()
	if !a.result.Consistent {
		todo = []stage{{"Finding the contradiction", 1, (*analyzer).tellContradiction}}
	}
	for _, s := range todo {
		a.result.Stage, a.begun, a.span = s.name, a.begun+a.span, s.share
		a.publish(0)
		err := s.run(a, ctx)
		if panicked := (*PanicError)(nil); errors.As(err, &panicked) {
			return nil, err
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			a.warn("“%s” was left out: %v", s.name, err)
		}
	}
	a.result.Progress = Progress{Fraction: 1, Done: true}
	if report != nil {
		report(&a.result)
	}
	return &a.result, nil
}

// publish reports a copy of the result, with a share of the running stage done.
func (a *analyzer) publish(done float64) {
	if a.report != nil {
		partial := a.result
		partial.Fraction = a.begun + done*a.span
		a.report(&partial)
	}
}

func (a *analyzer) warn(format string, arguments ...any) {
	a.result.Warnings = append(slices.Clip(a.result.Warnings), fmt.Sprintf(format, arguments...))
}

func (a *analyzer) trials(first, end int) dispatch.Trials {
	return dispatch.Trials{Stream: a.model.NewStream(a.result.Options.Seed, model.Reporting), First: first, End: end, Workers: a.workers()}
}

func (a *analyzer) workers() int {
	if workers := a.result.Options.Workers; workers > 0 {
		return workers
	}
	return runtime.GOMAXPROCS(0)
}

func (a *analyzer) check(ctx context.Context) (err error) {
	r := &a.result
	if err := r.Network.Validate(); err != nil {
		return err
	}
	if a.model, err = model.New(ctx, r.Network); err != nil {
		return err
	}
	r.model = a.model
	a.warnOfShifts()
	if r.Consistent = a.model.Contradiction == nil; !r.Consistent {
		return nil
	}
	a.reduction = strong.Reduce(a.model)
	if a.safeSchedule, a.strongConflict, err = a.reduction.Schedule(ctx, a.model.Full); err != nil {
		return err
	}
	r.StronglyControllable = a.strongConflict == nil
	if r.DynamicallyControllable = r.StronglyControllable; !r.StronglyControllable {
		r.DynamicallyControllable, err = dynamic.Controllable(ctx, a.model, a.model.Full)
	}
	return err
}

func (a *analyzer) warnOfShifts() {
	shifted := slices.DeleteFunc(slices.Clone(a.model.Links), func(link model.Link) bool { return link.Shift == 0 })
	if len(shifted) == 0 {
		return
	}
	others := ""
	if len(shifted) > 1 {
		others = fmt.Sprintf(" (as do %d more)", len(shifted)-1)
	}
	a.warn("the contingent “%s” has the negative minimum %s%s; it is analysed as if the agent committed to it that long before its start",
		a.result.Network.ConstraintLabel(shifted[0].Constraint), network.FormatNumber(shifted[0].Shift), others)
}
