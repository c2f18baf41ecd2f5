package format

import (
	"errors"
	"strings"
)

const (
	maxEvents      = 100_000
	maxConstraints = 1_000_000
	maxBytes       = 256 << 20
	maxNesting     = 64
	// maxColumns is the width of a spreadsheet.
	maxColumns = 16_384
	// maxAttributes bounds an XML element, which encoding/xml holds whole.
	maxAttributes = 10_000
)

var (
	errTooManyEvents      = errors.New("the network has more events than the limit of 100,000")
	errTooManyConstraints = errors.New("the network has more constraints than the limit of 1,000,000")
	errTooLarge           = errors.New("the file is larger than the limit of 256 MiB")
	errTooDeep            = errors.New("the file is nested deeper than the limit of 64 levels of nesting")
	errTooManyColumns     = errors.New("the row has more columns than the limit of 16,384")
	errTooManyAttributes  = errors.New("an XML element has more attributes than the limit of 10,000")
)

// countLimit is the most that a file may declare of something.
type countLimit struct {
	most float64
	err  error
}

var (
	eventLimit      = countLimit{maxEvents, errTooManyEvents}
	constraintLimit = countLimit{maxConstraints, errTooManyConstraints}
)

// surveyXML refuses GraphML that is past a limit without the cost of parsing it.
func surveyXML(text string) error {
	if !strings.Contains(text, "<graphml") {
		return nil
	}
	nodes, edges := 0, 0
	for _, rest, more := strings.Cut(text, "<"); more; {
		if strings.HasPrefix(rest, "!--") {
			_, rest, _ = strings.Cut(rest, "-->")
		}
		start := len(text) - len(rest)
		var tag string
		tag, rest, more = strings.Cut(rest, "<")
		var err error
		switch {
		case len(tag) > maxAttributes && strings.Count(tag, `"`)+strings.Count(tag, "'") > 2*maxAttributes:
			err = errTooManyAttributes
		case strings.HasPrefix(tag, "node "):
			if nodes++; nodes > maxEvents {
				err = errTooManyEvents
			}
		case strings.HasPrefix(tag, "edge "):
			if edges++; edges > maxConstraints {
				err = errTooManyConstraints
			}
		}
		if err != nil {
			return atLine(1+strings.Count(text[:start], "\n"), err)
		}
	}
	return nil
}
