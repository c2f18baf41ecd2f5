// Package repair finds new bounds that make a network dynamically controllable.
// Its functions return the bounds of every constraint by index, or nil where
// they find no repair.
package repair

import (
	"context"
	"math"
	"slices"

	"stnu/analysis/internal/dynamic"
	"stnu/analysis/internal/model"
	"stnu/network"
)

// Rounding to a short number may cost these shares: of the width that narrowing
// keeps, and of the change that loosening makes.
const (
	narrowingWaste = 0.005
	looseningWaste = 0.02
)

// roundDown returns the shortest decimal from value − waste up to value, give or take snap.
func roundDown(value, waste, snap float64) float64 {
	if waste+snap <= 0 {
		return value
	}
	finest := model.Magnitude(waste + snap)
	for exponent := finest + 3; exponent >= finest; exponent-- {
		if short := model.RoundTo(value+snap, exponent, math.Floor); short >= value-waste-snap && short <= value+snap {
			return short
		}
	}
	return value
}

func roundUp(value, waste, snap float64) float64 { return 0 - roundDown(-value, waste, snap) }

// shorten rounds each changed bound further in the direction of its change. A
// bound may also go back by snap, which undoes the noise in 1.4999999999.
func shorten(n *network.Network, bounds []network.Interval, snap float64) []network.Interval {
	short := slices.Clone(bounds)
	for i, c := range n.Constraints {
		old, b := c.Bounds, &short[i]
		room := narrowingWaste * b.Width()
		switch {
		case b.Max < old.Max:
			b.Max = roundDown(b.Max, room, snap)
		case b.Max > old.Max:
			b.Max = roundUp(b.Max, looseningWaste*(b.Max-old.Max), snap)
		}
		switch {
		case b.Min > old.Min:
			b.Min = roundUp(b.Min, room, snap)
		case b.Min < old.Min:
			b.Min = roundDown(b.Min, looseningWaste*(old.Min-b.Min), snap)
		}
		if c.Kind == network.Contingent && (b.Min > b.Max || b.Min < old.Min || b.Max > old.Max) {
			*b = bounds[i]
		}
	}
	return short
}

// verified returns the shortest form of bounds that passes a check of its own, or nil.
func verified(ctx context.Context, n *network.Network, m *model.Model, bounds []network.Interval) ([]network.Interval, error) {
	repaired := n.Clone()
	for _, candidate := range [][]network.Interval{shorten(n, bounds, m.Tolerance/2), shorten(n, bounds, 0), bounds} {
		for i := range candidate {
			repaired.Constraints[i].Bounds = candidate[i]
		}
		after, err := model.New(ctx, repaired)
		if err != nil {
			return nil, err
		}
		if after.Contradiction != nil {
			continue
		}
		if controllable, err := dynamic.Controllable(ctx, after, after.Full); controllable || err != nil {
			return candidate, err
		}
	}
	return nil, nil
}
