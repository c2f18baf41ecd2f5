package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"stnu/analysis"
	"stnu/app/internal/settings"
	"stnu/network"
	"stnu/widgets/controls"
)

const (
	formWidth = 440
	pageWidth = 660
)

func (w *window) tell(title, text string) {
	dialog := controls.NewQuestion(w.win, title, text)
	dialog.AddDefault("Close", dialog.Close)
	dialog.Show(nil)
}

// showPage opens a dialog of paragraphs, which scroll where the window is too low for them.
func (w *window) showPage(title string, paragraphs ...fyne.CanvasObject) {
	const frameHeight, scrollBar = 170, 16
	page := controls.Column(8, paragraphs...)
	size := fyne.NewSize(page.MinSize().Width+scrollBar, min(page.MinSize().Height, w.win.Canvas().Size().Height-frameHeight))
	dialog := controls.NewModal(w.win, title, controls.Sized(size, container.NewVScroll(page)))
	dialog.AddDefault("Close", dialog.Close)
	dialog.Show(nil)
}

func labelled(label string, field fyne.CanvasObject) fyne.CanvasObject {
	return controls.Column(2, controls.NewText(label, controls.Style{Tone: controls.Muted, Wrap: formWidth}), field)
}

func (w *window) showDescription() {
	n := w.network()
	title, unit := controls.NewField(n.Title, ""), controls.NewField(n.Unit, "min, h, days…")
	notes := controls.NewField(n.Notes, "")
	notes.MultiLine, notes.Wrapping, notes.CursorColumn = true, fyne.TextWrapWord, 0
	notes.SetMinRowsVisible(6)
	dialog := controls.NewModal(w.win, "Title, unit and notes", controls.Column(8,
		labelled("Title", title), labelled("Unit of time. It is a label: no number is converted.", unit), labelled("Notes", notes)))
	dialog.AddDismiss("Cancel")
	dialog.AddDefault("Apply", dialog.Closing(func() { w.try(w.doc.Describe(title.Text, unit.Text, notes.Text)) }))
	dialog.Show(title)
}

func (w *window) showSimulationSettings() {
	trials := controls.NewField(strconv.Itoa(w.studio.settings.Trials), "")
	seed := controls.NewField(strconv.FormatUint(w.studio.settings.Seed, 10), "")
	problem := controls.NewText("", controls.Style{Tone: controls.Bad, Wrap: formWidth})
	dialog := controls.NewModal(w.win, "Trials and seed", controls.Column(8,
		labelled("Trials for each simulated figure. More are slower and more precise; 0 turns simulation off.", trials),
		labelled("Seed. The same seed always gives the same figures.", seed), problem))
	dialog.AddDismiss("Cancel")
	dialog.AddDefault("Apply", func() {
		options, err := parseOptions(trials.Text, seed.Text)
		if err != nil {
			problem.SetContent(controls.Sentence(err.Error()))
			return
		}
		dialog.Close()
		w.studio.setOptions(options)
	})
	dialog.Show(trials)
	trials.SelectAll()
}

func parseOptions(trialsText, seedText string) (analysis.Options, error) {
	digits := strings.NewReplacer(",", "", " ", "", "_", "")
	trials, err := strconv.Atoi(digits.Replace(trialsText))
	if err != nil || trials < 0 || trials > analysis.MaxTrials {
		return analysis.Options{}, fmt.Errorf("the trials must be a whole number from 0 to %d", analysis.MaxTrials)
	}
	seed, err := strconv.ParseUint(digits.Replace(seedText), 10, 64)
	if err != nil {
		return analysis.Options{}, fmt.Errorf("the seed must be a whole number from 0 to %d", ^uint64(0))
	}
	return analysis.Options{Trials: trials, Seed: seed}, nil
}

func (s *studio) setOptions(options analysis.Options) {
	if options == s.options() {
		return
	}
	s.remember(func(stored *settings.Settings) { stored.Trials, stored.Seed = options.Trials, options.Seed })
	for _, w := range s.windows {
		w.analyse()
	}
}

func (w *window) showFind() {
	n := w.network()
	var found []int
	listing := controls.NewListing(controls.ListColumn{Share: 1})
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
