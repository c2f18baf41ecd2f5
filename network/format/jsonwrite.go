package format

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strconv"

	"stnu/network"
)

// writeJSON writes one node or constraint a line, so that versions of a file compare well.
func writeJSON(out *output, n *network.Network) {
	out.printf("{\n  \"format\": %q,\n  \"version\": %d,\n", jsonFormatName, jsonVersion)
	for _, field := range [][2]string{{"title", n.Title}, {"unit", n.Unit}, {"notes", n.Notes}} {
		if field[1] != "" {
			out.printf("  %q: %s,\n", field[0], jsonString(field[1]))
		}
	}
	nodes := nodeNumbers(n.Events)
	drawn := slices.ContainsFunc(n.Events, func(e network.Event) bool { return e.Position != network.Point{} })
	writeJSONList(out, "nodes", len(n.Events), func(i int) { writeJSONNode(out, n.Events[i], nodes[i], drawn) })
	out.printf(",\n")
	writeJSONList(out, "constraints", len(n.Constraints), func(i int) { writeJSONConstraint(out, n.Constraints[i], nodes) })
	out.printf("\n}\n")
}

func writeJSONList(out *output, key string, length int, writeMembers func(int)) {
	out.printf("  %q: [", key)
	for i := range length {
		out.printf("\n    {")
		writeMembers(i)
		if i < length-1 {
			out.printf("},")
		} else {
			out.printf("}\n  ")
		}
	}
	out.printf("]")
}

func writeJSONNode(out *output, e network.Event, node int64, drawn bool) {
	out.printf(`"node_id": %d`, node)
	if e.ID != strconv.FormatInt(node, 10) {
		out.printf(`, "id": %s`, jsonString(e.ID))
	}
	if e.Name != "" {
		out.printf(`, "name": %s`, jsonString(e.Name))
	}
	if drawn {
		out.printf(`, "x": %s, "y": %s`, formatNumber(e.Position.X), formatNumber(e.Position.Y))
	}
}

func writeJSONConstraint(out *output, c network.Constraint, nodes []int64) {
	kind := "stc"
	if c.Kind == network.Contingent {
		kind = "stcu"
	}
	out.printf(`"first_node": %d, "second_node": %d, "type": %q, "min_duration": %s, "max_duration": %s`,
		nodes[c.From], nodes[c.To], kind, jsonBound(c.Bounds.Min), jsonBound(c.Bounds.Max))
	if c.Locked {
		out.printf(`, "locked": true`)
	}
}

// nodeNumbers gives each event the integer that the paper's scripts need: 0 for
// the origin, else its id where that is an integer, else the least one free.
func nodeNumbers(events []network.Event) []int64 {
	numbers := make([]int64, len(events))
	taken := map[int64]bool{0: true}
	for i, e := range events {
		number, err := strconv.ParseInt(e.ID, 10, 64)
		if err == nil && !e.Origin && strconv.FormatInt(number, 10) == e.ID {
			numbers[i], taken[number] = number, true
		}
	}
	var free int64
	for i, e := range events {
		if numbers[i] == 0 && !e.Origin {
			for taken[free] {
				free++
			}
			numbers[i], taken[free] = free, true
		}
	}
	return numbers
}

func jsonBound(bound float64) string {
	switch {
	case math.IsInf(bound, 1):
		return `"inf"`
	case math.IsInf(bound, -1):
		return `"-inf"`
	}
	return formatNumber(bound)
}

func jsonString(text string) []byte {
	var literal bytes.Buffer
	encoder := json.NewEncoder(&literal)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // Any string can be encoded, and a buffer takes every write.
	return bytes.TrimSuffix(literal.Bytes(), []byte("\n"))
}
