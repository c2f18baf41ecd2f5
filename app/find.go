package app

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"stnu/network"
	"stnu/widgets/controls"
)

func (w *window) showFind() {
	n := w.network()
	var found []int
	listing := controls.NewListing(controls.ListColumn{Share: 1})
	listing.SetPlaceholder("No event has such a name.")
	name := controls.NewField("", "Part of an event’s name")
	name.OnStep = listing.Step
	name.OnChanged = func(text string) {
		found = findEvents(n, text)
		listing.SetRows(len(found), func(row int) []string { return []string{n.Events[found[row]].Label()} })
		listing.Step(1)
	}
	dialog := controls.NewModal(w.win, "Find an event",
		controls.Column(8, name, controls.Sized(fyne.NewSize(formWidth, controls.ListingHeight(8)), listing)))
	listing.OnActivated = func(row int) {
		dialog.Close()
		w.selectPart(network.Subset{Events: []int{found[row]}})
		w.canvas.Reveal(w.doc.Selection())
		w.win.Canvas().Focus(w.canvas)
	}
	dialog.AddDismiss("Cancel")
	dialog.AddDefault("Show", func() {
		if row, selected := listing.Selected(); selected {
			listing.OnActivated(row)
		}
	})
	dialog.Show(name)
	name.OnChanged("")
}

// findEvents returns the events whose labels hold the text: whole matches, then those that start so, then the rest.
func findEvents(n *network.Network, text string) []int {
	text = strings.ToLower(strings.TrimSpace(text))
	var whole, starting, others []int
	for i, e := range n.Events {
		switch label := strings.ToLower(e.Label()); {
		case label == text:
			whole = append(whole, i)
		case strings.HasPrefix(label, text):
			starting = append(starting, i)
		case strings.Contains(label, text):
			others = append(others, i)
		}
	}
	return slices.Concat(whole, starting, others)
}
