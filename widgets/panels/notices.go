package panels

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"stnu/widgets/controls"
)

// Notice is a banner that stays until it is dismissed or replaced, and blocks nothing.
type Notice struct {
	view  fyne.CanvasObject
	text  *widget.Label
	links *fyne.Container
}

// NewNotice returns a hidden banner, led by a word such as "Warning".
func NewNotice(lead string, tone controls.Tone) *Notice {
	n := &Notice{text: &widget.Label{Wrapping: fyne.TextWrapWord}, links: controls.Row(16)}
	line := container.NewBorder(nil, nil, controls.NewText(lead, controls.Style{Tone: tone, Bold: true}), controls.Padded(6, 0, n.links), n.text)
	n.view = controls.Padded(6, 3, controls.NewBanner(line, tone))
	n.Dismiss()
	return n
}

// View returns the banner.
func (n *Notice) View() fyne.CanvasObject { return n.view }

// Show replaces the text, and offers links beside it.
func (n *Notice) Show(text string, links ...Offer) {
	const longest = 600
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	var buttons []fyne.CanvasObject
	for _, link := range append(links, Offer{Name: "Dismiss", Open: n.Dismiss}) {
		buttons = append(buttons, controls.NewLink(link.Name, link.Open))
	}
	controls.Fill(n.links, buttons...)
	n.text.SetText(text)
	n.view.Show()
}

// Dismiss hides the banner.
func (n *Notice) Dismiss() { n.view.Hide() }
