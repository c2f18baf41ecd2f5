package analysis_test

import (
	"math"
	"slices"
	"testing"

	"stnu/analysis"
	"stnu/analysis/internal/testnet"
	"stnu/network"
)

func deadline() *network.Network {
	n := testnet.Events(4)
	testnet.Nature(n, 0, 1, 0, 2)
	testnet.Require(n, 1, 2, 0, math.Inf(1))
	testnet.Nature(n, 2, 3, 0, 2)
	testnet.Require(n, 0, 3, math.Inf(-1), 3)
	return n
}

func chemist() *network.Network {
	n := testnet.Events(5)
	testnet.Nature(n, 0, 1, 20, 31)
	testnet.Require(n, 1, 2, 0, 10)
	testnet.Nature(n, 2, 3, 30, 35)
	testnet.Require(n, 3, 4, 0, 10)
	return n
}

func TestThePapersFigures(t *testing.T) {
	late, lab := analyze(t, deadline(), analysis.DefaultTrials), analyze(t, chemist(), analysis.DefaultTrials)
	for _, figure := range []struct {
		name                 string
		got, want, tolerance float64
	}{
		{"ODC-Relax", late.Dynamic.Relaxation.Degree, 0.5625, 1e-12},
		{"normal approximation", *late.Dynamic.Normal, 0.8896643, 1e-7},
		{"true DSC", late.Strong.Exact.Degree, 0.5625, 1e-12},
		{"its departure", late.Strong.Exact.Schedule[2], 1.5, 0},
		{"DSC-LP objective", late.Strong.LP.Optimum, 0.5, 1e-9},
		{"least total removed", late.Strong.Alternatives[0].Optimum, 1, 1e-9},
		{"least largest removal", late.Strong.Alternatives[1].Optimum, 0.5, 1e-9},
		{"longest shortest interval", late.Strong.Alternatives[2].Optimum, 1.5, 1e-9},
		{"earliest-first", late.Dynamic.Earliest.Rate, 0.875, 0.005},
		{"estimate", *late.Dynamic.Estimate, 0.875, 0.002},
		{"gain", late.Dynamic.Gains[0].Share, 0.125, 0.002},
		{"the deadline's breaks", late.Dynamic.Breaks[0].Share, 0.125, 0.005},
		{"chemist's DSC-LP", lab.Strong.LP.Degree, 10.0 / 11, 1e-9},
		{"chemist's schedule, simulated", lab.Strong.LP.Simulated.Rate, 10.0 / 11, 0.005},
		{"chemist reacting", lab.Dynamic.Earliest.Rate, 1, 0},
	} {
		if math.Abs(figure.got-figure.want) > figure.tolerance {
			t.Errorf("%s is %v, want %v", figure.name, figure.got, figure.want)
		}
	}
	if got := []string{late.StrongSummary().Headline.String(), lab.StrongSummary().Headline.String(), lab.DynamicSummary().Headline.String()}; !slices.Equal(got, []string{"56.3%", "90.9%", "100%"}) {
		t.Errorf("the headlines are %q", got)
	}
}

func TestDecisionsAreSafeOnTheirBox(t *testing.T) {
	eachRandom(t, 400, func(n *network.Network) {
		r := analyze(t, n, 0)
		if !r.Consistent {
			return
		}
		exact := r.Strong.Exact
		if exact.Optimum < exact.Degree || exact.Optimum > exact.Degree+1e-6 {
			t.Errorf("the true DSC is %v with the bound %v", exact.Degree, exact.Optimum)
		}
		for _, d := range append([]analysis.Decision{*r.Strong.LP, *exact}, r.Strong.Alternatives...) {
			if d.Degree > exact.Optimum+1e-9 {
				t.Errorf("%v keeps %v, above the proved bound %v", d.Objective, d.Degree, exact.Optimum)
			}
			for _, corner := range testnet.Corners(testnet.Narrowed(n, d.Bounds)) {
				if !testnet.Valid(n, d.Schedule, corner) {
					t.Fatalf("%+v fails on %v in %v", d, corner, n.Constraints)
				}
			}
		}
		for _, box := range []*analysis.Box{r.Dynamic.Relaxation, r.Dynamic.JointRelaxation} {
			if box.Bounds != nil && !testnet.DynamicallyControllable(testnet.Narrowed(n, box.Bounds)) {
				t.Errorf("%+v is not dynamically controllable", box)
			}
		}
	})
}

// eachWholeBox visits every narrowing of n's contingents to whole numbers.
func eachWholeBox(n *network.Network, contingents []int, degree, removed float64, visit func(degree, removed float64)) {
	if len(contingents) == 0 {
		visit(degree, removed)
		return
	}
	bounds := &n.Constraints[contingents[0]].Bounds
	full := *bounds
	for bounds.Min = full.Min; bounds.Min <= full.Max; bounds.Min++ {
		for bounds.Max = bounds.Min; bounds.Max <= full.Max; bounds.Max++ {
			share := 1.0
			if full.Width() > 0 {
				share = bounds.Width() / full.Width()
			}
			eachWholeBox(n, contingents[1:], degree*share, removed+1-share, visit)
		}
	}
	*bounds = full
}

func TestNoBoxBeatsTheOptima(t *testing.T) {
	eachRandom(t, 300, func(n *network.Network) {
		r := analyze(t, n, 0)
		if !r.Consistent || len(n.Contingents()) > 2 {
			return
		}
		box := n.Clone()
		eachWholeBox(box, n.Contingents(), 1, 0, func(degree, removed float64) {
			if (degree > r.Strong.Exact.Optimum+1e-9 || removed < r.Strong.LP.Optimum-1e-9) && testnet.StronglyControllable(box) {
				t.Errorf("%v beats the bound %v or the objective %v", box.Constraints, r.Strong.Exact.Optimum, r.Strong.LP.Optimum)
			}
		})
	})
}

func TestDegreesAreInOrder(t *testing.T) {
	const trials = 4000
	noise := 4.5 * math.Sqrt(0.25/trials)
	eachRandom(t, 60, func(n *network.Network) {
		r := analyze(t, n, trials)
		if !r.Consistent {
			return
		}
		d, exact := r.Dynamic, r.Strong.Exact
		if exact.Degree > d.JointRelaxation.Degree+1e-8 || d.Relaxation.Degree > d.JointRelaxation.Degree+1e-8 ||
			d.JointRelaxation.Degree > d.Best.Rate+noise || d.Earliest.Rate > d.Best.Rate+noise || d.Best.Rate > d.Ceiling.Rate ||
			exact.Degree > exact.Simulated.Rate+noise || exact.Simulated.Rate > d.Ceiling.Rate {
			t.Errorf("out of order: DSC %v (simulated %v), ODC-Relax %v, joint %v, earliest %v, best %v, ceiling %v",
				exact.Degree, exact.Simulated.Rate, d.Relaxation.Degree, d.JointRelaxation.Degree, d.Earliest.Rate, d.Best.Rate, d.Ceiling.Rate)
		}
	})
}

func TestPercent(t *testing.T) {
	for want, figure := range map[string]analysis.Figure{
		"56.3%":       {Value: 0.5624999},
		"100%":        {Value: 1},
		"0%":          {},
		">99.9%":      {Value: 1, Evidence: analysis.Simulated, Margin: 0.00004},
		"<0.1%":       {Evidence: analysis.Estimated},
		"87.5% ± 0.3": {Value: 0.875, Evidence: analysis.Simulated, Margin: 0.0029},
	} {
		if got := figure.String(); got != want {
			t.Errorf("%+v reads %q, want %q", figure, got, want)
		}
	}
}

func TestAwkwardNumbers(t *testing.T) {
	for seed := range 24 * thoroughness() {
		n := testnet.Tangled(seed, float64(seed%4*2))
		r := analyze(t, n, 0)
		if len(r.Warnings) > 0 || r.DynamicallyControllable != testnet.DynamicallyControllable(n) {
			t.Errorf("with seed %d: %+v, warnings %q", seed, r.Verdicts, r.Warnings)
			continue
		}
		exact, joint := r.Strong.Exact, r.Dynamic.JointRelaxation
		if exact.Optimum > exact.Degree+1e-6 || !check(t, testnet.Narrowed(n, exact.Bounds)).StronglyControllable ||
			!check(t, testnet.Narrowed(n, r.Strong.LP.Bounds)).StronglyControllable || !check(t, testnet.Narrowed(n, joint.Bounds)).DynamicallyControllable {
			t.Errorf("with seed %d a box is unsafe, or the true DSC %v is short of its bound %v", seed, exact.Degree, exact.Optimum)
		}
		for _, method := range []analysis.Method{analysis.Narrowing, analysis.Loosening} {
			if repair, err := analysis.RepairNetwork(t.Context(), n, method); err != nil || !check(t, repair.Apply(n)).DynamicallyControllable {
				t.Errorf("with seed %d and method %v: %v", seed, method, err)
			}
		}
	}
}
