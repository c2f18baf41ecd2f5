package format

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// parseNumber reads a decimal number or an infinity, as programs and people
// write them. It takes a comma for the decimal mark, unless the comma might as
// well group thousands.
func parseNumber(text string) (float64, error) {
	if value, ok := parseDecimal(text); ok {
		return value, nil
	}
	plain := strings.ToLower(strings.TrimSpace(text))
	for _, minus := range [...]string{"−", "–"} {
		plain = strings.Replace(plain, minus, "-", 1)
	}
	sign, unsigned := cutSign(plain)
	switch strings.TrimSpace(unsigned) {
	case "inf", "infinity", "∞":
		return math.Inf(sign), nil
	}
	if isGrouped(unsigned, ",") {
		return 0, fmt.Errorf("%s is ambiguous, as its comma may mark decimals or thousands: write decimals with a point, and thousands with no mark", quote(text))
	}
	if value, ok := parseDecimal(strings.Replace(plain, ",", ".", 1)); ok {
		return value, nil
	}
	return 0, fmt.Errorf("%s is not a number", quote(text))
}

// parseDecimal is strconv.ParseFloat without NaN, words, hexadecimals and −0.
func parseDecimal(text string) (float64, bool) {
	for i := range len(text) {
		if c := text[i]; (c < '0' || c > '9') && c != '-' && c != '.' && c != '+' && c != 'e' && c != 'E' {
			return 0, false
		}
	}
	value, err := strconv.ParseFloat(text, 64)
	if value == 0 {
		value = 0
	}
	return value, err == nil || errors.Is(err, strconv.ErrRange)
}

func cutSign(text string) (sign int, unsigned string) {
	for _, minus := range [...]string{"-", "−", "–"} {
		if rest, negative := strings.CutPrefix(text, minus); negative {
			return -1, rest
		}
	}
	return 1, strings.TrimPrefix(text, "+")
}

// isGrouped reports whether digits is a whole number with mark between its thousands, as in "12,345".
func isGrouped(digits, mark string) bool {
	first, rest, found := strings.Cut(digits, mark)
	if !found || len(first) > 3 || !isDigits(first) || first[0] == '0' {
		return false
	}
	for group := range strings.SplitSeq(rest, mark) {
		if len(group) != 3 || !isDigits(group) {
			return false
		}
	}
	return true
}

func isDigits(text string) bool { return text != "" && strings.TrimLeft(text, "0123456789") == "" }

// parseCount reads how many of something a file declares. The count is only
// ever compared: a false one must not size an allocation.
func parseCount(text string, limit countLimit) (int, error) {
	count, ok := parseDecimal(text)
	switch {
	case !ok || count < 0 || count != math.Trunc(count):
		return 0, fmt.Errorf("%s is not a count", quote(text))
	case count > limit.most:
		return 0, fmt.Errorf("the file declares %s: %w", quote(text), limit.err)
	}
	return int(count), nil
}

// formatNumber writes a finite number with the fewest digits that restore it.
func formatNumber(value float64) string {
	switch size := math.Abs(value); {
	case size == 0:
		return "0"
	case size < 1e-6 || size >= 1e21:
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// scientific splits the shortest decimal form of a finite number, such as "1.25" and 2 for 125.
func scientific(value float64) (mantissa string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(value, 'e', -1, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return mantissa, exponent
}

// shiftPoint multiplies by a power of ten as on paper: 1.1 becomes 110, not 110.00000000000001.
func shiftPoint(value float64, places int) float64 {
	if places == 0 || math.IsInf(value, 0) {
		return value
	}
	mantissa, exponent := scientific(value)
	shifted, _ := parseDecimal(mantissa + "e" + strconv.Itoa(exponent+places))
	return shifted
}

// decimalPlaces is the least shiftPoint that makes a number whole: 2 for 0.25, and −2 for 300.
func decimalPlaces(value float64) int {
	mantissa, exponent := scientific(value)
	_, fraction, _ := strings.Cut(mantissa, ".")
	return len(fraction) - exponent
}

// addDecimals adds as on paper: 0.1 and 0.2 make 0.3.
func addDecimals(a, b float64) float64 {
	if a == 0 || b == 0 || math.IsInf(a, 0) || math.IsInf(b, 0) {
		return a + b
	}
	x, _ := new(big.Rat).SetString(formatNumber(a))
	y, _ := new(big.Rat).SetString(formatNumber(b))
	sum, _ := x.Add(x, y).Float64()
	return sum
}
