package panels

import (
	"fyne.io/fyne/v2"

	"stnu/widgets/controls"
)

// Offer is something to open with one click.
type Offer struct {
	Name, Description string
	Open              func()
}

// Welcome stands in the place of the results while the network is empty.
type Welcome struct {
	view       fyne.CanvasObject
	recent     *fyne.Container
	recentCard *controls.Card
}

// NewWelcome returns a page that offers examples, and a button that calls open.
func NewWelcome(examples []Offer, open func()) *Welcome {
	start := controls.Column(6, controls.NewHeading("Will your plan work?", controls.Ink),
		paragraph("Double-click the canvas to draw its first event, or drop a file on this window. The odds appear here and follow every edit.", controls.Ink),
		controls.NewButton("Open a file…", open))
	offers := controls.Column(8, controls.NewHeading("Examples", controls.Ink))
	for _, example := range examples {
		description := controls.NewText(example.Description, controls.Style{Tone: controls.Muted, Size: controls.SmallSize, Wrap: textWidth})
		offers.Add(offerLine(example, description))
	}
	w := &Welcome{recent: controls.Column(8)}
	w.recentCard = controls.NewCard(controls.Column(8, controls.NewHeading("Recent files", controls.Ink), w.recent))
	w.view, _ = sidebar(controls.NewCard(start), controls.NewCard(offers), w.recentCard)
	return w
}

func offerLine(offer Offer, description *controls.Text) fyne.CanvasObject {
	name := controls.NewText(offer.Name, controls.Style{Tone: controls.Accent, Bold: true, Shrink: true})
	line := controls.NewArea(controls.Column(0, name, description), offer.Open)
	line.OnHover = func(inside bool) {
		if inside {
			name.SetTone(controls.Ink)
		} else {
			name.SetTone(controls.Accent)
		}
	}
	return line
}

// View returns the page.
func (w *Welcome) View() fyne.CanvasObject { return w.view }

// SetRecent lists the first few recent files.
func (w *Welcome) SetRecent(files []Offer) {
	const most = 5
	var lines []fyne.CanvasObject
	for _, file := range files[:min(len(files), most)] {
		lines = append(lines, offerLine(file, caption(file.Description)))
	}
	controls.Fill(w.recent, lines...)
	controls.Reveal(w.recentCard, len(lines) > 0)
	w.view.Refresh()
}
