package study

import (
	"cmp"
	"strconv"

	"stnu/analysis"
	"stnu/app/internal/measure"
)

// Column is a column of the table that people read. The CSV file has more.
type Column struct {
	Title  string
	Number bool
	// Text is the cell of a row that has no error.
	Text func(*Row) string
	// Compare orders two rows that have no error.
	Compare func(a, b *Row) int
}

// Columns returns the table's columns, the file's name first.
func Columns() []Column {
	return []Column{
		{"File", false, func(r *Row) string { return r.File }, func(a, b *Row) int { return compareNames(a.File, b.File) }},
		{"Controllable", false, func(r *Row) string { return [...]string{"inconsistent", "no", "dynamically", "strongly"}[r.grade()] },
			func(a, b *Row) int { return cmp.Compare(a.grade(), b.grade()) }},
		countColumn("Events", func(r *Row) int { return r.Events }),
		countColumn("Conflicts", func(r *Row) int { return r.Conflicts }),
		shareColumn("DSC-LP", measure.LPDegree, isStrong),
		shareColumn("True DSC", measure.DSC, isStrong),
		shareColumn("Normal", measure.Normal, isDynamic),
		shareColumn("Earliest", measure.Earliest, isDynamic),
		shareColumn("Best", measure.Best, isDynamic),
		shareColumn("Ceiling", measure.Ceiling, isDynamic),
	}
}

func isStrong(r *Row) bool  { return r.StronglyControllable }
func isDynamic(r *Row) bool { return r.DynamicallyControllable }

func (r *Row) grade() int {
	switch {
	case r.StronglyControllable:
		return 3
	case r.DynamicallyControllable:
		return 2
	case r.Consistent:
		return 1
	}
	return 0
}

func countColumn(title string, count func(*Row) int) Column {
	return Column{title, true, func(r *Row) string { return strconv.Itoa(count(r)) }, func(a, b *Row) int { return cmp.Compare(count(a), count(b)) }}
}

// shareColumn is given the verdict that proves the share to be 100%. Without it, neither 100% nor 0% is printed.
func shareColumn(title string, m measure.Measure, proved func(*Row) bool) Column {
	text := func(r *Row) string {
		shown := analysis.Figure{Value: r.Values[m].Number, Evidence: analysis.Estimated}
		if !r.Values[m].Known {
			return "–"
		}
		if proved(r) {
			shown.Evidence = analysis.Proved
		}
		return shown.Percent()
	}
	key := func(r *Row) float64 {
		if !r.Values[m].Known {
			return -1
		}
		return r.Values[m].Number
	}
	return Column{title, true, text, func(a, b *Row) int { return cmp.Compare(key(a), key(b)) }}
}
