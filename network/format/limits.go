package format

import "errors"

const (
	maxEvents      = 100_000
	maxConstraints = 1_000_000
	maxBytes       = 256 << 20
	maxNesting     = 64
	// maxColumns is the width of a spreadsheet.
	maxColumns = 16_384
)

var (
	errTooManyEvents      = errors.New("the network has more events than the limit of 100,000")
	errTooManyConstraints = errors.New("the network has more constraints than the limit of 1,000,000")
	errTooLarge           = errors.New("the file is larger than the limit of 256 MiB")
	errTooDeep            = errors.New("the file is nested deeper than the limit of 64 levels of nesting")
	errTooManyColumns     = errors.New("the row has more columns than the limit of 16,384")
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
