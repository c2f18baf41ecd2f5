package format

import (
	"errors"
	"strings"
	"unicode"
)

// rowScanner splits a table into trimmed cells. encoding/csv must either refuse
// the quote in `5" pipe` and the space in `A, "B"`, or let an unclosed quote
// swallow the rest of the file; this does neither. A copy resumes where the original stood.
type rowScanner struct {
	rest      string
	separator byte
	// line is where the latest row began, and linesRead how far the scanner has come.
	line, linesRead int
}

var errOpenQuote = errors.New("a cell opens with a quote that does not close it; inside quotes, write a quote twice")

// next returns the next row that is not empty, in the space of cells, or no cells at the end.
func (s *rowScanner) next(cells []string) ([]string, error) {
	for s.rest != "" {
		s.linesRead++
		s.line, cells = s.linesRead, cells[:0]
		empty := true
		for more := true; more; {
			cell, err := s.cell()
			if err != nil {
				return nil, err
			}
			if len(cells) == maxColumns {
				return nil, errTooManyColumns
			}
			cells, empty = append(cells, cell), empty && cell == ""
			more = s.rest != "" && s.rest[0] == s.separator
			s.rest = s.rest[min(1, len(s.rest)):]
		}
		if !empty {
			return cells, nil
		}
	}
	return nil, nil
}

// wholeLine returns the next line as it is.
func (s *rowScanner) wholeLine() (line string) {
	s.linesRead++
	s.line = s.linesRead
	line, s.rest, _ = strings.Cut(s.rest, "\n")
	return trimCell(line)
}

// cell stops before the separator or line end that follows.
func (s *rowScanner) cell() (string, error) {
	if opening := strings.TrimLeft(s.rest, " "); strings.HasPrefix(opening, `"`) {
		return s.quotedCell(opening[1:])
	}
	return s.bareCell(), nil
}

func (s *rowScanner) bareCell() string {
	end := 0
	for end < len(s.rest) && s.rest[end] != s.separator && s.rest[end] != '\n' {
		end++
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return trimCell(cell)
}

func (s *rowScanner) quotedCell(text string) (string, error) {
	end := 0
	for {
		next := strings.IndexByte(text[end:], '"')
		if next < 0 {
			return "", errOpenQuote
		}
		if end += next; !strings.HasPrefix(text[end:], `""`) {
			break
		}
		end += 2
	}
	s.linesRead += strings.Count(text[:end], "\n")
	if s.rest = text[end+1:]; s.bareCell() != "" {
		return "", errOpenQuote
	}
	return trimCell(strings.ReplaceAll(text[:end], `""`, `"`)), nil
}

// trimCell also removes the invisible characters that come along with pasted text.
func trimCell(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\u200B' || r == '\uFEFF' || r == '\u200E' || r == '\u200F'
	})
}
