package estimate

import (
	"context"
	"math"
	"slices"

	"stnu/analysis/internal/model"
	"stnu/network"
)

// test is a conflict applied to every outcome. One passes if |sum − centre| ≤ slack/2.
type test struct {
	cycle *model.Cycle
	// slack is the cycle's length with the outcome's durations for the bounds.
	slack []float64
	// sum adds up the guessed durations, each as a signed distance from its middle.
	// It is all zero where nothing is guessed.
	sum     []float64
	guesses []guess
	centre  float64
}

// guess is a duration that the agent cannot wait for.
type guess struct {
	link int
	// weight has the sign with which the duration enters the sum.
	weight float64
}

func (e *Estimator) newTest(cycle *model.Cycle) *test {
	m := e.model
	t := &test{cycle: cycle, sum: make([]float64, e.points)}
	t.slack = slices.Repeat([]float64{m.FixedLength(cycle) + m.Tolerance}, e.points)
	for _, use := range cycle.Links {
		for i, duration := range e.durations[use.Link] {
			t.slack[i] += (use.Lower - use.Upper) * duration
		}
		if use.TwoSided() {
			g := guess{int(use.Link), min(use.Lower, use.Upper)}
			t.guesses = append(t.guesses, g)
			e.addToSum(t, g.link, g.weight)
		}
	}
	return t
}

func middle(interval network.Interval) float64 { return interval.Min + interval.Width()/2 }

func (e *Estimator) addToSum(t *test, link int, weight float64) {
	centre := middle(e.model.Full[link])
	for i, duration := range e.durations[link] {
		t.sum[i] += weight * (duration - centre)
	}
}

func (t *test) uses(link int) bool {
	return slices.ContainsFunc(t.cycle.Links, func(use model.LinkUse) bool { return int(use.Link) == link })
}

// tally adds change to the count of each outcome that fails the test.
func (t *test) tally(failures []int32, change int32) {
	for i, slack := range t.slack {
		if 2*math.Abs(t.sum[i]-t.centre) > slack {
			failures[i] += change
		}
	}
}

// placeWindows improves one window at a time. A cycle does not show whether two
// guessed durations add up or cancel, so their signs are chosen in the same way.
func (e *Estimator) placeWindows(ctx context.Context) error {
	const passes, mostSigns = 2, 6
	for range passes {
		for _, t := range e.tests {
			if len(t.guesses) == 0 {
				continue
			}
			t.tally(e.failures, -1)
			var passed int
			t.centre, passed = e.bestCentre(t)
			for i := 1; i < min(len(t.guesses), mostSigns); i++ {
				e.flip(t, i)
				if centre, flipped := e.bestCentre(t); flipped > passed {
					t.centre, passed = centre, flipped
				} else {
					e.flip(t, i)
				}
			}
			t.tally(e.failures, 1)
			if err := ctx.Err(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (e *Estimator) flip(t *test, index int) {
	g := &t.guesses[index]
	g.weight = -g.weight
	e.addToSum(t, g.link, 2*g.weight)
}

// bestCentre returns the window's best place among the outcomes that pass every other test, and how many it holds.
func (e *Estimator) bestCentre(t *test) (float64, int) {
	var ranges []span
	for i, failures := range e.failures {
		if failures == 0 {
			ranges = append(ranges, span{t.sum[i] - t.slack[i]/2, t.sum[i] + t.slack[i]/2})
		}
	}
	return mostCovered(ranges)
}

// restrictPinned narrows each outcome's range to the values of a link at which it passes the test.
func (t *test) restrictPinned(link int, durations []float64, full network.Interval, ranges []span) {
	var slope, weight float64
	for _, use := range t.cycle.Links {
		if int(use.Link) == link {
			slope = use.Lower - use.Upper
		}
	}
	for _, g := range t.guesses {
		if g.link == link {
			weight = g.weight
		}
	}
	centre := t.centre
	if weight != 0 {
		// The agent moves the window along with a duration that it knows.
		centre = 0
	}
	for i, duration := range durations {
		miss := 2*math.Abs(t.sum[i]-weight*(duration-middle(full))-centre) - t.slack[i]
		switch {
		case slope > 0:
			ranges[i].from = max(ranges[i].from, duration+miss/slope)
		case slope < 0:
			ranges[i].to = min(ranges[i].to, duration+miss/slope)
		case miss > 0:
			ranges[i].to = math.Inf(-1)
		}
	}
}

// span is a closed range, which is empty if it ends before it starts.
type span struct{ from, to float64 }

// mostCovered returns a point in as many spans as any, and their number. It
// looks at a fine grid, which is several times faster than sorting their ends.
func mostCovered(spans []span) (float64, int) {
	const steps = 2048
	least, most := math.Inf(1), math.Inf(-1)
	for _, s := range spans {
		if s.from <= s.to {
			least, most = min(least, s.from), max(most, s.to)
		}
	}
	if least > most {
		return 0, 0
	}
	step := max((most-least)/steps, math.SmallestNonzeroFloat64)
	var changes [steps + 2]int
	for _, s := range spans {
		if s.from <= s.to {
			changes[min(int(math.Ceil((s.from-least)/step)), steps)]++
			changes[min(int((s.to-least)/step), steps)+1]--
		}
	}
	var best, covering, bestCovering int
	for i, change := range changes {
		if covering += change; covering > bestCovering {
			best, bestCovering = i, covering
		}
	}
	return least + float64(best)*step, bestCovering
}
