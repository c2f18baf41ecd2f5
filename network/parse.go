package network

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

const boundsAdvice = "type bounds as “5 10”, “<= 3”, “>= 0” or “inf”"

// The patterns are compiled on first use, to keep them out of the start-up of the verbs.
var (
	typedNumber = lazyPattern(`^[+-]?(inf|infinity|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)$`)
	// rangeDash is the dash in "5-10" and "5 - 10", but not the sign in "5 -10".
	rangeDash = lazyPattern(`(\d)(-| +- +)`)
	// thousands may as well have a decimal comma.
	thousands = lazyPattern(`^[+-]?[1-9]\d{0,2},\d{3}$`)
)

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// ParseInterval reads bounds as people type them: "5 10", "[5, 10]", "5-10",
// "<= 3", ">= 0", "2,5 4", "0 inf", a single number for an exact time, or "inf"
// for no bounds. It refuses "5,10" and "1,000", which can be read in two ways.
func ParseInterval(text string) (Interval, error) {
	plain := strings.NewReplacer("−", "-", "∞", "inf", "≤", "<=", "≥", ">=", "–", " ", "..", " ", " to ", " ", ";", " ").
		Replace(strings.ToLower(strings.TrimSpace(text)))
	for _, sign := range []string{"<=", "=<", "<"} {
		if rest, found := strings.CutPrefix(plain, sign); found {
			most, err := parseTyped(rest)
			return AtMost(most), err
		}
	}
	for _, sign := range []string{">=", "=>", ">"} {
		if rest, found := strings.CutPrefix(plain, sign); found {
			least, err := parseTyped(rest)
			return AtLeast(least), err
		}
	}
	inner := rangeDash().ReplaceAllString(strings.Trim(strings.TrimPrefix(plain, "="), "[]() "), "$1 ")
	fields := strings.Fields(strings.NewReplacer(", ", " ", " ,", " ").Replace(inner))
	if len(fields) == 1 && strings.Count(inner, ",") == 1 {
		bracketed := strings.ContainsAny(plain, "[(")
		if !bracketed && !strings.ContainsAny(inner, ".i") {
			return Interval{}, fmt.Errorf("“%s” may be one number or two: put a space between two, or write one with a point", inner)
		}
		fields = strings.Split(inner, ",")
	}
	return intervalOf(fields)
}

func intervalOf(fields []string) (Interval, error) {
	if len(fields) == 0 || len(fields) > 2 {
		return Interval{}, errors.New(boundsAdvice)
	}
	least, err := parseTyped(fields[0])
	if err != nil {
		return Interval{}, err
	}
	if len(fields) == 1 && math.IsInf(least, 0) {
		return Unbounded(), nil
	}
	most, err := parseTyped(fields[len(fields)-1])
	return Interval{least, most}, err
}

func parseTyped(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return 0, errors.New("a number is missing: " + boundsAdvice)
	}
	if thousands().MatchString(text) {
		return 0, fmt.Errorf("the comma in “%s” may mark thousands or decimals: leave it out, or write a point", text)
	}
	pointed := strings.Replace(text, ",", ".", 1)
	value, err := strconv.ParseFloat(pointed, 64)
	if err != nil || !typedNumber().MatchString(pointed) {
		return 0, fmt.Errorf("“%s” is not a number: %s", text, boundsAdvice)
	}
	return value, nil
}
