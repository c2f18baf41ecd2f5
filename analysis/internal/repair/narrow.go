package repair

import (
	"context"
	"errors"

	"stnu/analysis/internal/dynamic"
	"stnu/analysis/internal/glpk"
	"stnu/analysis/internal/model"
	"stnu/analysis/internal/strong"
	"stnu/network"
)

func lockedLinks(n *network.Network, m *model.Model) []bool {
	locked := make([]bool, len(m.Links))
	for k, link := range m.Links {
		locked[k] = n.Constraints[link.Constraint].Locked
	}
	return locked
}

// Narrow keeps as many outcomes of a consistent network as it can: the best of
// ODC-Relax, the joint relaxation and, if withStrong, the true DSC's box.
func Narrow(ctx context.Context, n *network.Network, m *model.Model, withStrong bool) ([]network.Interval, error) {
	locked := lockedLinks(n, m)
	relaxation, err := dynamic.Relax(ctx, m, locked)
	if err != nil {
		return nil, err
	}
	joint, _, err := dynamic.RelaxJointly(ctx, m, relaxation.Conflicts, locked)
	if err != nil {
		return nil, err
	}
	best := m.Largest(relaxation.Box, joint)
	if withStrong {
		decision, err := strong.Reduce(m).LargestVolume(ctx, locked)
		switch {
		case err == nil:
			best = m.Largest(best, decision.Box)
		case !errors.Is(err, glpk.ErrInfeasible):
			return nil, err
		}
	}
	if best == nil {
		return nil, nil
	}
	return verified(ctx, n, m, m.Bounds(n, best))
}

// NarrowFor resolves one conflict by ODC-Relax.
func NarrowFor(n *network.Network, m *model.Model, conflict *model.Cycle) []network.Interval {
	box := m.Full.Clone()
	if !dynamic.Resolve(m, conflict, box, lockedLinks(n, m)) {
		return nil
	}
	return shorten(n, m.Bounds(n, box), m.Tolerance/float64(2*len(conflict.Links)))
}
