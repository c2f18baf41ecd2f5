package model

import (
	"math"
	"slices"
)

// measure returns the model's typical width and its tolerance. Both grow with
// the unit. The tolerance comes from the widths, since times may be epoch
// milliseconds, and never from a maximum, since files write 1e18 for infinity.
func (m *Model) measure() (scale, tolerance float64) {
	var widths []float64
	// Times are sums of minimum gaps and durations, so these two bound their rounding errors.
	var largest, total float64
	for _, interval := range m.Full {
		largest, total = max(largest, interval.Max), total+interval.Max
		if interval.Width() > 0 {
			widths = append(widths, interval.Width())
		}
	}
	scale = math.Inf(1)
	for _, e := range m.Edges {
		if e.Weight < 0 {
			largest, total = max(largest, -e.Weight), total-e.Weight
		}
		if e.Weight != 0 {
			scale = min(scale, math.Abs(e.Weight))
		}
	}
	switch {
	case len(widths) > 0:
		slices.Sort(widths)
		scale = widths[(len(widths)-1)/2]
	case total == 0:
		return 1, 0
	default:
		// Where epoch times are the only numbers, none of them is a typical width.
		scale = min(scale, total)
		return scale, max(0x1p-49*largest, min(0x1p-52*total*float64(m.Events), 1e-4*scale))
	}
	return scale, max(0x1p-49*largest, 1e-9*scale, min(1e-12*total, 1e-4*scale))
}
