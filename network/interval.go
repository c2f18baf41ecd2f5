package network

import (
	"math"
	"strconv"
	"strings"
)

// Interval is the closed range from Min to Max. A missing bound is an infinity.
type Interval struct{ Min, Max float64 }

// AtLeast returns the interval with no upper bound.
func AtLeast(least float64) Interval { return Interval{least, math.Inf(1)} }

// AtMost returns the interval with no lower bound.
func AtMost(most float64) Interval { return Interval{math.Inf(-1), most} }

// Unbounded returns the interval that holds every number.
func Unbounded() Interval { return Interval{math.Inf(-1), math.Inf(1)} }

// Width returns Max − Min.
func (i Interval) Width() float64 { return i.Max - i.Min }

// Reversed returns the same bounds as seen from the other event.
func (i Interval) Reversed() Interval {
	// Subtracting from zero, unlike negating, never yields −0.
	return Interval{0 - i.Max, 0 - i.Min}
}

// String writes the interval for people, rounded as by FormatNumber:
// "[5, 10]", "[0, ∞)" or "≤ 3".
func (i Interval) String() string { return i.format(FormatNumber) }

// Exact writes the interval with every digit, so that ParseInterval restores it.
func (i Interval) Exact() string { return i.format(exactNumber) }

func (i Interval) format(number func(float64) string) string {
	switch noMin, noMax := math.IsInf(i.Min, -1), math.IsInf(i.Max, 1); {
	case noMin && noMax:
		return "(−∞, ∞)"
	case noMin:
		return "≤ " + number(i.Max)
	case noMax:
		return "[" + number(i.Min) + ", ∞)"
	}
	return "[" + number(i.Min) + ", " + number(i.Max) + "]"
}

// FormatNumber writes a number for people. It keeps every whole digit and up
// to three decimals, or four significant digits of a number below 1.
func FormatNumber(value float64) string {
	style, digits := byte('f'), 3
	if math.Abs(value) < 1 {
		style, digits = 'g', 4
	}
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(value, style, digits, 64), 64)
	if err != nil {
		rounded = value
	}
	return exactNumber(rounded)
}

func exactNumber(value float64) string {
	size := math.Abs(value)
	var text string
	switch {
	case math.IsInf(value, 0):
		text = "∞"
	case size != 0 && (size < 1e-6 || size >= 1e16):
		text = strings.Replace(strconv.FormatFloat(size, 'g', -1, 64), "e+", "e", 1)
	default:
		text = strconv.FormatFloat(size, 'f', -1, 64)
	}
	if value < 0 {
		return "−" + text
	}
	return text
}
