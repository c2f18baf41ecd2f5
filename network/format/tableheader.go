package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// column is what a table's column holds.
type column int

const (
	otherColumn column = iota
	fromColumn
	toColumn
	minColumn
	maxColumn
	typeColumn
	lockedColumn
	columns
)

// separators are in the order in which they are tried.
const separators = "\t;,"

// header tells how to read a table's rows.
type header struct {
	// rows stands before the first row of data.
	rows rowScanner
	// cells are the header row's, and are absent where pasted rows came without one.
	cells   []string
	columns []column
	// titles are the rows above the header.
	titles []string
}

// findHeader looks for the first row that names the columns.
func findHeader(text string) (best header, found bool) {
	for _, separator := range []byte(separators) {
		if h, ok := findHeaderWith(text, separator); ok && (!found || h.rows.line < best.rows.line) {
			best, found = h, true
		}
	}
	return best, found
}

func findHeaderWith(text string, separator byte) (header, bool) {
	const mostTitleRows, mostTitleBytes = 30, 1 << 20
	h := header{rows: rowScanner{rest: text[:min(len(text), mostTitleBytes)], separator: separator}}
	for len(h.titles) <= mostTitleRows {
		before := h.rows
		cells, err := h.rows.next(nil)
		if err != nil {
			// A title may be prose with quotes in it.
			h.rows = before
			cells = []string{h.rows.wholeLine()}
		}
		if cells == nil {
			break
		}
		h.cells, h.columns = cells, nil
		for _, cell := range cells {
			h.columns = append(h.columns, columnOf(cell))
		}
		if h.namesThreeOfFour() {
			h.rows.rest = text[min(len(text), mostTitleBytes)-len(h.rows.rest):]
			return h, true
		}
		h.titles = append(h.titles, titleOf(cells, separator))
	}
	return header{}, false
}

func titleOf(cells []string, separator byte) string {
	joint := string(separator) + " "
	if separator == '\t' {
		joint = " "
	}
	return strings.Join(slices.DeleteFunc(cells, func(cell string) bool { return cell == "" }), joint)
}

func (h header) has(c column) bool { return slices.Contains(h.columns, c) }

// namesThreeOfFour also holds for a header that lacks a column, which deserves to be told so.
func (h header) namesThreeOfFour() bool {
	named := 0
	for c := fromColumn; c <= maxColumn; c++ {
		if h.has(c) {
			named++
		}
	}
	return named >= 3
}

func columnOf(cell string) column {
	name, _ := cutUnit(cell)
	letters := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	switch letters {
	case "from", "source", "firstnode":
		return fromColumn
	case "to", "target", "secondnode":
		return toColumn
	case "min", "lower", "minimum", "lowerbound", "minduration", "lb":
		return minColumn
	case "max", "upper", "maximum", "upperbound", "maxduration", "ub":
		return maxColumn
	case "type", "kind":
		return typeColumn
	case "locked":
		return lockedColumn
	}
	return otherColumn
}

// cutUnit splits a heading such as "Min (h)".
func cutUnit(cell string) (name, unit string) {
	if opening := strings.IndexAny(cell, "(["); opening >= 0 {
		return cell[:opening], strings.Trim(cell[opening:], "([ ])")
	}
	return cell, ""
}

// apply takes the title, notes and unit from the header, and checks its columns.
func (h header) apply(b *builder) error {
	h.applyTitles(b)
	switch {
	case !h.has(fromColumn):
		return errors.New("the header has no column “from” or “source”")
	case !h.has(toColumn):
		return errors.New("the header has no column “to” or “target”")
	}
	var seen [columns]string
	for i, cell := range h.cells {
		c := h.columns[i]
		if c != otherColumn && seen[c] != "" {
			return fmt.Errorf("the columns %s and %s mean the same; remove or rename one", quote(seen[c]), quote(cell))
		}
		seen[c] = cell
	}
	for _, c := range []struct {
		column
		warning string
	}{
		{minColumn, "the table has no column “min”, so no constraint has a minimum"},
		{maxColumn, "the table has no column “max”, so no constraint has a maximum"},
		{typeColumn, "the table has no column “type”, so every constraint is a requirement"},
	} {
		if !h.has(c.column) {
			b.note(0, c.warning)
		}
	}
	return applyUnit(b, seen[minColumn], seen[maxColumn])
}

func (h header) applyTitles(b *builder) {
	var titles []string
	for _, title := range h.titles {
		// Excel takes its separator from a first line such as "sep=;".
		if !strings.HasPrefix(title, "sep=") && title != "" {
			titles = append(titles, strings.Clone(title))
		}
	}
	if len(titles) > 0 {
		b.Title, b.Notes, b.lossy = titles[0], strings.Join(titles[1:], "\n"), true
	}
}

func applyUnit(b *builder, minHeading, maxHeading string) error {
	_, minUnit := cutUnit(minHeading)
	_, maxUnit := cutUnit(maxHeading)
	if minUnit != "" && maxUnit != "" && !strings.EqualFold(minUnit, maxUnit) {
		return fmt.Errorf("the columns %s and %s are in different units; give both in one", quote(minHeading), quote(maxHeading))
	}
	if unit := cmp.Or(minUnit, maxUnit); unit != "" {
		b.Unit, b.lossy = strings.Clone(unit), true
	}
	return nil
}
