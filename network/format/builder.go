package format

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"stnu/network"
)

// builder is the network that a reader has so far. It holds every reader to
// the limits, and remembers lines for messages.
type builder struct {
	network.Network
	remarks

	indexOf map[string]int
	sources []eventSource
	// impliedEvents is how many events the format has without a file listing them. They count towards no limit.
	impliedEvents int
	// lines has the line of each constraint.
	lines []int
}

// eventSource tells where a file first names an event, and whether it lists it as one.
type eventSource struct {
	line     int
	declared bool
}

// event returns the index of the event that the file calls name, which it adds if new.
func (b *builder) event(name string, line int) (int, error) {
	if index, known := b.indexOf[name]; known {
		return index, nil
	}
	switch {
	case name == "":
		return 0, errors.New("an event has no name")
	case len(b.Events) == maxEvents+b.impliedEvents:
		return 0, errTooManyEvents
	case b.indexOf == nil:
		b.indexOf = map[string]int{}
	}
	// A part of the file's text would keep all of it in memory.
	name = strings.Clone(name)
	b.indexOf[name] = len(b.Events)
	b.Events = append(b.Events, network.Event{ID: name})
	b.sources = append(b.sources, eventSource{line: line})
	return len(b.Events) - 1, nil
}

// reserveEvents makes room for the first events, which the reader has seen, not merely been promised.
func (b *builder) reserveEvents(count int) {
	if b.indexOf == nil {
		b.indexOf, b.Events, b.sources = make(map[string]int, count), slices.Grow(b.Events, count), slices.Grow(b.sources, count)
	}
}

// ends is event for both ends of a constraint.
func (b *builder) ends(fromName, toName string, line int) (from, to int, err error) {
	if from, err = b.event(fromName, line); err == nil {
		to, err = b.event(toName, line)
	}
	return from, to, err
}

// declare is event for an entry in the file's list of events.
func (b *builder) declare(name string, line int) (int, error) {
	index, err := b.event(name, line)
	if err != nil {
		return 0, err
	}
	if b.sources[index].declared {
		return 0, fmt.Errorf("the event %s is listed twice", quote(name))
	}
	b.sources[index].declared = true
	return index, nil
}

// checkDeclared refuses an event that only constraints name.
func (b *builder) checkDeclared() error {
	for i, source := range b.sources {
		if !source.declared {
			return fmt.Errorf("line %d: the event %s is unknown: the file does not list it", source.line, quote(b.Events[i].ID))
		}
	}
	return nil
}

func (b *builder) add(c network.Constraint, line int) error {
	if len(b.Constraints) == maxConstraints {
		return errTooManyConstraints
	}
	b.Constraints = appendDoubling(b.Constraints, c)
	b.lines = appendDoubling(b.lines, line)
	return nil
}

// appendDoubling copies a long slice less often than append, which grows it by a quarter.
func appendDoubling[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, item)
}

// remove drops the marked events and constraints. No constraint that stays may
// touch an event that goes, and no event may be added afterwards.
func (b *builder) remove(events, constraints []bool) {
	newIndex := make([]int, len(b.Events))
	kept := 0
	for i, e := range b.Events {
		if newIndex[i] = kept; !events[i] {
			b.Events[kept] = e
			kept++
		}
	}
	b.Events, b.indexOf, b.sources = b.Events[:kept], nil, nil
	kept = 0
	for i, c := range b.Constraints {
		if !constraints[i] {
			c.From, c.To = newIndex[c.From], newIndex[c.To]
			b.Constraints[kept], b.lines[kept] = c, b.lines[i]
			kept++
		}
	}
	b.Constraints, b.lines = b.Constraints[:kept], b.lines[:kept]
}

func (b *builder) finish(format Format) (*File, error) {
	b.widenHugeBounds(format)
	n := b.Network
	if err := n.Validate(); err != nil {
		if invalid, ok := errors.AsType[*network.InvalidError](err); ok && invalid.Constraint >= 0 {
			return nil, atLine(b.lines[invalid.Constraint], err)
		}
		return nil, err
	}
	return &File{
		Network:    &n,
		Format:     format,
		Warnings:   b.warnings(),
		Lossy:      b.lossy || format == DREAM,
		Positioned: isPositioned(n.Events),
	}, nil
}

// widenHugeBounds serves programs that write a large number for infinity: mostly their largest float.
func (b *builder) widenHugeBounds(format Format) {
	huge, warning := 1e308, "a bound of 1e308 or more was read as infinite"
	if format == DREAM {
		huge, warning = 1e17, "a bound of 1e17 or more was read as infinite, as DREAM means it"
	}
	for i := range b.Constraints {
		for _, bound := range [...]*float64{&b.Constraints[i].Bounds.Min, &b.Constraints[i].Bounds.Max} {
			if size := math.Abs(*bound); size >= huge && size <= math.MaxFloat64 {
				*bound = math.Copysign(math.Inf(1), *bound)
				b.note(b.lines[i], warning)
			}
		}
	}
}

func isPositioned(events []network.Event) bool {
	var spot network.Point
	if len(events) > 1 {
		spot = events[0].Position
	}
	return slices.ContainsFunc(events, func(e network.Event) bool { return e.Position != spot })
}

// parseKind reads the type of a constraint in JSON or a table.
func parseKind(text string) (network.Kind, error) {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "requirement", "stc", "":
		return network.Requirement, nil
	case "contingent", "stcu":
		return network.Contingent, nil
	}
	return 0, fmt.Errorf("the type %s is unknown: write requirement (stc) or contingent (stcu)", quote(text))
}
