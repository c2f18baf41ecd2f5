package format

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// SpreadsheetText returns text for a CSV cell, behind an apostrophe if a
// spreadsheet would run it as a formula. Reading a table removes that apostrophe.
func SpreadsheetText(text string) string {
	if looksLikeFormula(text) {
		return "'" + text
	}
	return text
}

// looksLikeFormula also holds behind apostrophes, so that SpreadsheetText can be undone.
func looksLikeFormula(text string) bool {
	return hasAnyPrefix(strings.TrimLeft(text, "' \t\r\n"), "=", "+", "-", "@")
}

// nameInCell returns the name of the event in a trimmed cell.
func nameInCell(cell string) string {
	if looksLikeFormula(cell) {
		cell = strings.TrimPrefix(cell, "'")
	}
	return canonicalName(cell)
}

// canonicalName gives one spelling to names that look the same, whatever their
// kind of space or the code points of their accents.
func canonicalName(name string) string {
	if strings.ContainsFunc(name, isBeyondASCII) {
		name = norm.NFC.String(strings.Map(func(r rune) rune {
			if unicode.Is(unicode.Zs, r) {
				return ' '
			}
			return r
		}, name))
	}
	return trimCell(name)
}

// roughName is the same for names that may be slips for each other.
func roughName(name string) string {
	words := strings.Fields(strings.ToLower(norm.NFKC.String(name)))
	return strings.TrimRight(strings.Join(words, ""), ".,;:")
}

func isBeyondASCII(r rune) bool { return r > unicode.MaxASCII }
