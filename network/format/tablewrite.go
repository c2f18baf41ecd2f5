package format

import (
	"encoding/csv"
	"math"
	"slices"
	"strings"

	"stnu/network"
)

func writeTable(out *output, n *network.Network) {
	names := tableNames(n, &out.remarks)
	if slices.ContainsFunc(names, func(name string) bool { return strings.ContainsFunc(name, isBeyondASCII) }) {
		// Without the mark, Excel reads UTF-8 as the local code page.
		out.printf(byteOrderMark)
	}
	width := int(typeColumn)
	if hasLocks(n) {
		width = int(lockedColumn)
	}
	rows := csv.NewWriter(out.buffer)
	// The rows go to the buffer of out, which keeps their error too.
	write := func(cells ...string) { _ = rows.Write(cells[:width]) }
	write("from", "to", "min", "max", "type", "locked")
	connected := make([]bool, len(n.Events))
	for _, c := range n.Constraints {
		connected[c.From], connected[c.To] = true, true
	}
	if origin, shown := n.Origin(); shown {
		connected[origin] = true
		write(names[origin], "", "", "", "origin", "")
	}
	for _, c := range n.Constraints {
		locked := ""
		if c.Locked {
			locked = "yes"
		}
		write(names[c.From], names[c.To], tableBound(c.Bounds.Min), tableBound(c.Bounds.Max), c.Kind.String(), locked)
	}
	for i, name := range names {
		if !connected[i] {
			write(name, "", "", "", "event", "")
		}
	}
	rows.Flush()
	out.noteLeftOut(n, "a table", true)
}

// tableNames makes the labels fit to identify the events, as a table has no ids.
func tableNames(n *network.Network, r *remarks) []string {
	wanted := make([]string, len(n.Events))
	for i, e := range n.Events {
		text := strings.ReplaceAll(strings.ToValidUTF8(e.Label(), "\uFFFD"), "\x00", " ")
		if wanted[i] = canonicalName(unifyLineEnds(text)); wanted[i] == "" {
			wanted[i] = "Event"
		}
	}
	names := uniqueNames(n.Events, wanted)
	for i, name := range names {
		if name != n.Events[i].Label() {
			r.noteAbout(0, "events were renamed, because a table tells them apart by their trimmed names", n.Events[i].Label())
		}
		names[i] = SpreadsheetText(name)
	}
	return names
}

func tableBound(bound float64) string {
	if math.IsInf(bound, 0) {
		return ""
	}
	return formatNumber(bound)
}
