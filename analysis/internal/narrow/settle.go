package narrow

import (
	"math"

	"stnu/analysis/internal/model"
	"stnu/network"
)

// Settle turns a solver's box into one that safe accepts, on the strict model if it can. It prefers short
// numbers where they keep as much volume, and else shaves off the solver's
// rounding error. It returns nil where no box nearby is safe.
func Settle(m *model.Model, box model.Box, safe func(*model.Model, model.Box) (bool, error)) (model.Box, error) {
	var candidates []model.Box
	for digits := 1; digits <= 4; digits++ {
		if short := shortened(m, box, digits); m.LogDegree(short) >= m.LogDegree(box)-1e-12 && m.Degree(short) > 0 {
			candidates = append(candidates, short)
		}
	}
	if hasSliver(m, box) {
		candidates = append(candidates, shortened(m, box, sliverDigits))
	}
	candidates = append(candidates, box)
	for _, share := range []float64{1e-11, 1e-9, 1e-8, 1e-7, 1e-6} {
		candidates = append(candidates, shaved(m, box, share))
	}
	for _, judged := range []*model.Model{m.Strict(), m} {
		for _, candidate := range candidates {
			if accepted, err := safe(judged, candidate); accepted || err != nil {
				return candidate, err
			}
		}
	}
	return nil, nil
}

// sliverDigits is how many digits of a link's width a solver's answer is good for.
const sliverDigits = 7

// hasSliver reports whether the solver used its own tolerance to keep an interval that should be a point.
func hasSliver(m *model.Model, box model.Box) bool {
	for k, full := range m.Full {
		if width := box[k].Width(); width > 0 && width < full.Width()*math.Pow10(-sliverDigits) {
			return true
		}
	}
	return false
}

// shortened rounds each cut bound to the nearest number with so many digits of its link's width.
func shortened(m *model.Model, box model.Box, digits int) model.Box {
	return moveCuts(m, box, func(full network.Interval, bound, _ float64) float64 {
		return model.RoundTo(bound, model.Magnitude(full.Width())-digits, math.Round)
	})
}

// shaved moves each cut bound inwards by a share of its link's width.
func shaved(m *model.Model, box model.Box, share float64) model.Box {
	return moveCuts(m, box, func(full network.Interval, bound, inwards float64) float64 {
		return bound + inwards*share*full.Width()
	})
}

func moveCuts(m *model.Model, box model.Box, move func(full network.Interval, bound, inwards float64) float64) model.Box {
	moved := box.Clone()
	for k, full := range m.Full {
		if box[k].Min != full.Min {
			moved[k].Min = min(max(move(full, box[k].Min, 1), full.Min), full.Max)
		}
		if box[k].Max != full.Max {
			moved[k].Max = min(max(move(full, box[k].Max, -1), full.Min), full.Max)
		}
		if moved[k].Min > moved[k].Max {
			moved[k] = box[k]
		}
	}
	return moved
}
