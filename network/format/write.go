package format

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"stnu/network"
)

// Write writes a network, which must be valid. The warnings tell what had to
// change, or was left out, to fit the format. JSON never has any.
func Write(w io.Writer, n *network.Network, format Format) (warnings []string, err error) {
	if err := n.Validate(); err != nil {
		return nil, err
	}
	switch {
	case len(n.Events) > maxEvents:
		return nil, errTooManyEvents
	case len(n.Constraints) > maxConstraints:
		return nil, errTooManyConstraints
	}
	out := &output{buffer: bufio.NewWriter(w)}
	switch format {
	case JSON, HEATlab:
		writeJSON(out, n)
	case GraphML:
		err = writeGraphML(out, n)
	case PlainText:
		err = writePlainText(out, n)
	case Table:
		writeTable(out, n)
	default:
		err = fmt.Errorf("%s cannot be written; choose another format", format)
	}
	if err != nil {
		return nil, err
	}
	if err := out.buffer.Flush(); err != nil {
		return nil, err
	}
	return out.warnings(), nil
}

// output is a file being written, with the warnings about it.
type output struct {
	buffer *bufio.Writer
	remarks
}

// printf returns no error, because the buffer keeps the first one for Flush.
func (o *output) printf(layout string, values ...any) {
	_, _ = fmt.Fprintf(o.buffer, layout, values...)
}

// noteLeftOut warns of what n has beyond its events' names and its constraints.
func (o *output) noteLeftOut(n *network.Network, format string, keepsLocks bool) {
	var lost []string
	for _, part := range []struct {
		name    string
		present bool
	}{
		{"positions", isPositioned(n.Events)},
		{"title", n.Title != ""},
		{"unit", n.Unit != ""},
		{"notes", n.Notes != ""},
		{"locks", !keepsLocks && hasLocks(n)},
	} {
		if part.present {
			lost = append(lost, part.name)
		}
	}
	if len(lost) > 0 {
		o.note(0, fmt.Sprintf("%s has no place for the %s; JSON keeps everything", format, listed(lost)))
	}
}

func hasLocks(n *network.Network) bool {
	return slices.ContainsFunc(n.Constraints, func(c network.Constraint) bool { return c.Locked })
}

// uniqueNames makes the wanted names differ by numbering repeats, as in "Mix_2".
// Those that their events already had are served first, and so stay as they are.
func uniqueNames(events []network.Event, wanted []string) []string {
	names := make([]string, len(wanted))
	taken := make(map[string]bool, len(wanted))
	for i, name := range wanted {
		if name == events[i].Label() && !taken[name] {
			names[i], taken[name] = name, true
		}
	}
	repeats := map[string]int{}
	for i, name := range wanted {
		if names[i] != "" {
			continue
		}
		for taken[name] {
			repeats[wanted[i]]++
			name = fmt.Sprintf("%s_%d", wanted[i], repeats[wanted[i]]+1)
		}
		names[i], taken[name] = name, true
	}
	return names
}
