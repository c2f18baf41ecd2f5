package format

import (
	"fmt"
	"math"

	"stnu/network"
)

// scaling turns bounds into the integers that the CSTNU Tool needs.
type scaling struct {
	// places is the power of ten that bounds are multiplied by.
	places int
	// needed is the least power at which every bound is whole.
	needed int
}

// chooseScaling keeps the length of every path through the events within the
// tool's 32 bits. It scales no more than exactness needs, unless told to be finest.
func chooseScaling(bounds []float64, events int, finest bool) scaling {
	largest, needed := 0.0, math.MinInt
	for _, bound := range bounds {
		if bound != 0 {
			largest, needed = max(largest, math.Abs(bound)), max(needed, decimalPlaces(bound))
		}
	}
	if largest == 0 {
		return scaling{}
	}
	_, exponent := scientific(largest)
	places := 10 - exponent
	for math.Ceil(shiftPoint(largest, places))*float64(max(events-1, 1)) >= math.MaxInt32 {
		places--
	}
	if !finest {
		places = min(places, max(needed, 0))
	}
	return scaling{places, needed}
}

// whole scales a bound. One that is whole but for the noise of floating point
// goes to the nearest integer, and any other where round takes it.
func (s scaling) whole(bound float64, round func(float64) float64) int64 {
	scaled := shiftPoint(bound, s.places)
	if math.Abs(scaled-math.Round(scaled)) <= 1e-14*math.Abs(scaled) {
		round = math.Round
	}
	return int64(round(scaled))
}

// narrowed scales a contingent's bounds inwards. With requirements rounded
// outwards, that keeps a controllable network controllable.
func (s scaling) narrowed(bounds network.Interval) (least, most int64) {
	least, most = s.whole(bounds.Min, math.Ceil), s.whole(bounds.Max, math.Floor)
	if least > most {
		least = s.whole(bounds.Min, math.Round)
		most = least
	}
	return least, most
}

func (s scaling) warn(r *remarks) {
	switch {
	case s.places > 0:
		r.note(0, fmt.Sprintf("times were multiplied by %s, because the CSTNU Tool takes only integers", formatScale(s.places)))
	case s.places < 0:
		r.note(0, fmt.Sprintf("times were divided by %s, to fit the CSTNU Tool's integers", formatScale(-s.places)))
	}
	if s.places < s.needed {
		r.note(0, "no scale that fits the CSTNU Tool's integers is exact, so bounds were rounded, requirements outwards and contingents inwards; a verdict may change")
	}
}

func formatScale(places int) string {
	if value := shiftPoint(1, places); max(places, -places) <= 9 {
		return formatNumber(value)
	}
	return fmt.Sprintf("1e%d", places)
}

// parseScale reverses formatScale, also for powers beyond the range of a float.
func parseScale(text string) (int, error) {
	const mostPlaces = 400
	var places int
	if _, err := fmt.Sscanf(text, "1e%d", &places); err == nil && -mostPlaces <= places && places <= mostPlaces {
		return places, nil
	}
	if value, ok := parseDecimal(text); ok && !math.IsInf(value, 0) {
		if mantissa, places := scientific(value); mantissa == "1" {
			return places, nil
		}
	}
	return 0, fmt.Errorf("the scale %s is not a power of ten", quote(text))
}
