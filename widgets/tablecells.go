package widgets

import (
	"cmp"
	"encoding/csv"
	"math"
	"strconv"
	"strings"

	"stnu/network"
	"stnu/network/format"
)

// text returns a typed column with every digit, in plain characters that spreadsheets read.
func (r ConstraintRow) text(c column) string {
	bound := r.Bounds.Max
	switch c {
	case fromColumn:
		return r.From
	case toColumn:
		return r.To
	case minColumn:
		bound = r.Bounds.Min
	}
	if math.IsInf(bound, 0) {
		return strings.TrimPrefix(strings.ToLower(strconv.FormatFloat(bound, 'g', -1, 64)), "+")
	}
	return strconv.FormatFloat(bound, 'f', -1, 64)
}

// withText returns the row with a text typed into a column. Either bound's
// column takes one number, nothing for no bound, or both bounds at once.
func (r ConstraintRow) withText(c column, text string) (ConstraintRow, error) {
	switch c {
	case fromColumn:
		r.From = text
		return r, nil
	case toColumn:
		r.To = text
		return r, nil
	}
	both := holdsBothBounds(text)
	if !both {
		text = cmp.Or(strings.Replace(text, ",", ".", 1), "inf")
	}
	typed, err := network.ParseInterval(text)
	if both || c == minColumn {
		r.Bounds.Min = typed.Min
	}
	if both || c == maxColumn {
		r.Bounds.Max = typed.Max
	}
	return r, err
}

func holdsBothBounds(text string) bool {
	return strings.ContainsAny(text, " [(<>=≤≥;–") || strings.Contains(text, "..")
}

// spreadsheetText writes rows with a header, separated by tabs.
func spreadsheetText(rows []ConstraintRow) string {
	var text strings.Builder
	writer := csv.NewWriter(&text)
	writer.Comma = '\t'
	records := [][]string{{"from", "to", "min", "max", "type"}}
	for _, r := range rows {
		from, to := format.SpreadsheetText(r.From), format.SpreadsheetText(r.To)
		records = append(records, []string{from, to, r.text(minColumn), r.text(maxColumn), r.Kind.String()})
	}
	// Writing to a strings.Builder cannot fail.
	_ = writer.WriteAll(records)
	return text.String()
}
