package layout

import (
	"math"
	"slices"

	"stnu/network"
)

// crampedSpacing is the distance at which neighbouring events all but touch.
const crampedSpacing = 50

// Spread returns the events' own positions, scaled up if most events would
// otherwise overlap a neighbour, as in files from tools that draw them smaller.
func Spread(n *network.Network) []network.Point {
	positions := make([]network.Point, len(n.Events))
	for i, e := range n.Events {
		positions[i] = e.Position
	}
	if spacing := Spacing(positions); spacing < crampedSpacing {
		factor := leastPitch / max(spacing, 1e-6)
		for i, p := range positions {
			positions[i] = network.Point{X: math.Round(p.X * factor), Y: math.Round(p.Y * factor)}
		}
	}
	return positions
}

// Spacing estimates the median distance from a position to the nearest
// different one. It is +Inf where all are alike.
func Spacing(positions []network.Point) float64 {
	const samples = 101
	var nearest []float64
	for i := 0; i < len(positions); i += 1 + len(positions)/samples {
		least := math.Inf(1)
		for _, other := range positions {
			dx, dy := other.X-positions[i].X, other.Y-positions[i].Y
			if square := dx*dx + dy*dy; square > 0 && square < least {
				least = square
			}
		}
		nearest = append(nearest, least)
	}
	if len(nearest) == 0 {
		return math.Inf(1)
	}
	slices.Sort(nearest)
	return math.Sqrt(nearest[len(nearest)/2])
}
