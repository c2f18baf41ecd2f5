package analysis

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"stnu/analysis/internal/guard"
	"stnu/analysis/internal/repair"
	"stnu/analysis/internal/strong"
	"stnu/network"
)

// Method is a way to repair a network.
type Method int

const (
	// Narrowing shrinks contingent intervals.
	Narrowing Method = iota
	// Loosening widens requirements.
	Loosening
)

// Repair is a set of new bounds, short and rounded to the safe side.
type Repair struct {
	Method Method
	// Summary fits a button: "Narrow both durations to [0, 1.5]".
	Summary string
	Changes []Change
}

// Change gives one constraint new bounds.
type Change struct {
	Constraint int
	Old, New   network.Interval
}

// swapsEvents reports whether the change lets two events happen in the order that was ruled out.
func (c Change) swapsEvents() bool {
	return (c.Old.Min >= 0 && c.New.Min < 0) || (c.Old.Max <= 0 && c.New.Max > 0)
}

// Apply returns a copy of the network that the repair was made for, repaired.
func (r Repair) Apply(n *network.Network) *network.Network {
	repaired := n.Clone()
	for _, change := range r.Changes {
		repaired.Constraints[change.Constraint].Bounds = change.New
	}
	return repaired
}

// ErrNoRepair is wrapped, with the reason, by the error of a repair that cannot be made.
var ErrNoRepair = errors.New("no repair exists")

// RepairNetwork returns the least change found that makes n dynamically
// controllable and leaves its locked constraints alone. Narrowing keeps as many
// outcomes as it can, and loosening moves the requirements' bounds by as little
// in all. A network that is already controllable gets a repair without changes.
func RepairNetwork(ctx context.Context, n *network.Network, method Method) (_ Repair, err error) {
	defer guard.Catch(&err)
	r, err := Check(ctx, n)
	if err != nil {
		return Repair{}, err
	}
	var bounds []network.Interval
	switch m := r.model; {
	case r.DynamicallyControllable:
		return newRepair(n, method, nil, 0), nil
	case conflictLimit(m) != nil:
		return Repair{}, fmt.Errorf("no repair was looked for: %w", conflictLimit(m))
	case method == Loosening:
		bounds, err = repair.Loosen(ctx, n, m)
	case !r.Consistent:
		return Repair{}, fmt.Errorf("%w by narrowing: the requirements fail whatever the durations, so loosen them instead", ErrNoRepair)
	default:
		bounds, err = repair.Narrow(ctx, n, m, volumeLimit(m, strong.Reduce(m)) == nil)
	}
	if err != nil {
		return Repair{}, err
	}
	if bounds == nil {
		return Repair{}, noRepair(n, method)
	}
	return newRepair(n, method, bounds, len(r.model.Links)), nil
}

func noRepair(n *network.Network, method Method) error {
	way, kind := "narrowing", network.Contingent
	if method == Loosening {
		way, kind = "loosening", network.Requirement
	}
	if slices.ContainsFunc(n.Constraints, func(c network.Constraint) bool { return c.Locked && c.Kind == kind }) {
		return fmt.Errorf("%w by %s that leaves the locked %ss alone; unlock one, or repair the other way", ErrNoRepair, way, kind)
	}
	return fmt.Errorf("%w by %s: no %s can give way enough, so repair the other way", ErrNoRepair, way, kind)
}

// newRepair lists what differs in bounds. The reader has so many durations in mind.
func newRepair(n *network.Network, method Method, bounds []network.Interval, durations int) Repair {
	r := Repair{Method: method}
	for i, b := range bounds {
		if old := n.Constraints[i].Bounds; b != old {
			r.Changes = append(r.Changes, Change{i, old, b})
		}
	}
	r.Summary = r.summary(n, durations)
	return r
}

func (r Repair) summary(n *network.Network, durations int) string {
	if len(r.Changes) == 0 {
		return "Nothing needs to change"
	}
	verb, things := "Narrow", "durations"
	if r.Method == Loosening {
		verb, things = "Loosen", "requirements"
	}
	first := r.Changes[0]
	switch len(r.Changes) {
	case 1:
		things = quoted(n.ConstraintLabel(first.Constraint))
	default:
		things = fmt.Sprintf("%d %s", len(r.Changes), things)
		if len(r.Changes) == 2 && r.Method == Narrowing && durations == 2 {
			things = "both durations"
		}
	}
	if slices.ContainsFunc(r.Changes, func(c Change) bool { return c.New != first.New }) {
		return verb + " " + things
	}
	return verb + " " + things + " to " + first.New.Exact()
}
