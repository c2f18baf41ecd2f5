package analysis_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"stnu/analysis"
	"stnu/analysis/internal/testnet"
	"stnu/network"
)

func checkChanges(t *testing.T, n *network.Network, repair analysis.Repair) {
	t.Helper()
	for _, change := range repair.Changes {
		c, inner, outer := n.Constraints[change.Constraint], change.New, change.Old
		if repair.Method == analysis.Loosening {
			inner, outer = outer, inner
		}
		if c.Locked || (c.Kind == network.Contingent) != (repair.Method == analysis.Narrowing) || inner.Min < outer.Min || inner.Max > outer.Max {
			t.Errorf("%q changes %+v to %v", repair.Summary, c, change.New)
		}
	}
}

func TestRepairsMakeNetworksControllable(t *testing.T) {
	eachRandom(t, 600, func(n *network.Network) {
		for _, locks := range []bool{false, true} {
			for i := range n.Constraints {
				n.Constraints[i].Locked = locks && i%3 == 0
			}
			for _, method := range []analysis.Method{analysis.Narrowing, analysis.Loosening} {
				repair, err := analysis.RepairNetwork(t.Context(), n, method)
				checkChanges(t, n, repair)
				excused := locks || (method == analysis.Narrowing && !testnet.Consistent(n))
				if err != nil && (!excused || !errors.Is(err, analysis.ErrNoRepair)) {
					t.Errorf("method %v, locks %v: %v", method, locks, err)
				}
				if err == nil && !testnet.DynamicallyControllable(repair.Apply(n)) {
					t.Errorf("%#v leaves a conflict", repair)
				}
			}
		}
	})
}

func TestEachRepairResolvesItsConflict(t *testing.T) {
	eachRandom(t, 600, func(n *network.Network) {
		n.Constraints[0].Locked = true
		for _, conflict := range analyze(t, n, 0).Conflicts {
			for _, repair := range conflict.Repairs {
				checkChanges(t, n, repair)
				if slices.ContainsFunc(analyze(t, repair.Apply(n), 0).Conflicts, func(c analysis.Conflict) bool { return slices.Equal(c.Terms, conflict.Terms) }) {
					t.Errorf("%+v leaves %+v", repair, conflict.Terms)
				}
			}
		}
	})
}

func TestRepairsAreLeastAndShort(t *testing.T) {
	guess := testnet.Events(4)
	testnet.Nature(guess, 1, 2, 1, 5)
	testnet.Require(guess, 3, 2, 1, 2)
	thirds := testnet.Events(4)
	for event := range 3 {
		testnet.Nature(thirds, event, event+1, 0, 2)
	}
	testnet.Require(thirds, 0, 3, math.Inf(-1), 4)
	for _, test := range []struct {
		n      *network.Network
		method analysis.Method
		want   string
	}{
		{deadline(), analysis.Narrowing, "Narrow both durations to [0, 1.5]"},
		{deadline(), analysis.Loosening, "Loosen “0 → 3” to ≤ 4"},
		{thirds, analysis.Narrowing, "Narrow 3 durations to [0, 1.33]"},
		{guess, analysis.Loosening, "Loosen “3 → 2” to [0, 2]"},
		{chemist(), analysis.Loosening, "Nothing needs to change"},
	} {
		if repair, err := analysis.RepairNetwork(t.Context(), test.n, test.method); err != nil || repair.Summary != test.want {
			t.Errorf("got %q, %v; want %q", repair.Summary, err, test.want)
		}
	}
}
