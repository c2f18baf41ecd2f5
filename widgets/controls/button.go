package controls

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"stnu/widgets/figure"
)

const buttonInset = 12

// Button is an outlined button, or a link. A click leaves the keyboard's focus where it is.
type Button struct {
	widget.BaseWidget
	// OnHover may be nil.
	OnHover func(inside bool)

	label                                    *Text
	onTapped                                 func()
	link, filled, disabled, hovered, focused bool
}

// NewButton returns a button as wide as its label.
func NewButton(label string, onTapped func()) *Button {
	return newButton(NewText(label, Style{Align: fyne.TextAlignCenter}), false, onTapped)
}

// NewWideButton returns a button of the given width, whose label takes as many lines as it needs.
func NewWideButton(label string, width float32, onTapped func()) *Button {
	return newButton(NewText(label, Style{Align: fyne.TextAlignCenter, Wrap: width - 2*buttonInset}), false, onTapped)
}

// NewLink returns a button that is only coloured text.
func NewLink(label string, onTapped func()) *Button {
	return newButton(NewText(label, Style{}), true, onTapped)
}

func newButton(label *Text, link bool, onTapped func()) *Button {
	b := &Button{label: label, link: link, onTapped: onTapped}
	b.ExtendBaseWidget(b)
	return b
}

// SetLabel changes the text.
func (b *Button) SetLabel(label string) { b.label.SetContent(label) }

// SetFilled fills the button with the accent, to mark it as chosen or as the default.
func (b *Button) SetFilled(filled bool) { b.set(&b.filled, filled) }

// SetEnabled tells whether the button can be pressed.
func (b *Button) SetEnabled(enabled bool) { b.set(&b.disabled, !enabled) }

func (b *Button) set(state *bool, value bool) {
	if *state != value {
		*state = value
		b.Refresh()
	}
}

// CreateRenderer is part of fyne.Widget.
func (b *Button) CreateRenderer() fyne.WidgetRenderer {
	face := &canvas.Rectangle{CornerRadius: 6, StrokeWidth: 1}
	content := Padded(buttonInset, 5, b.label)
	if b.link {
		content = Padded(0, 1, b.label)
	}
	return newRenderer(func() {
		face.FillColor, face.StrokeColor = b.faceColors()
		b.label.SetTone(b.labelTone())
	}, face, content)
}

func (b *Button) faceColors() (fill, border color.NRGBA) {
	switch {
	case b.link && b.focused:
		return figure.Faded(Accent.color(), 0.15), color.NRGBA{}
	case b.link:
		return color.NRGBA{}, color.NRGBA{}
	case b.disabled:
		return Panel.color(), figure.Faded(Rule.color(), 0.6)
	case b.filled:
		fill, border = Accent.color(), Accent.color()
	default:
		fill, border = Paper.color(), Rule.color()
	}
	if b.hovered || b.focused {
		fill = figure.Mix(fill, Ink.color(), 0.08)
	}
	if b.focused {
		border = Ink.color()
	}
	return fill, border
}

func (b *Button) labelTone() Tone {
	switch {
	case b.disabled:
		return Muted
	case b.filled:
		return Paper
	case b.link && !b.hovered:
		return Accent
	}
	return Ink
}

// Tapped is part of fyne.Tappable.
func (b *Button) Tapped(*fyne.PointEvent) {
	if !b.disabled {
		b.onTapped()
	}
}

// Cursor is part of desktop.Cursorable.
func (b *Button) Cursor() desktop.Cursor {
	if b.link && !b.disabled {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

// MouseIn is part of desktop.Hoverable.
func (b *Button) MouseIn(*desktop.MouseEvent) { b.hover(true) }

// MouseMoved is part of desktop.Hoverable.
func (b *Button) MouseMoved(*desktop.MouseEvent) {}

// MouseOut is part of desktop.Hoverable.
func (b *Button) MouseOut() { b.hover(false) }

func (b *Button) hover(inside bool) {
	b.set(&b.hovered, inside)
	if b.OnHover != nil {
		b.OnHover(inside)
	}
}

// FocusGained is part of fyne.Focusable.
func (b *Button) FocusGained() { b.set(&b.focused, true) }

// FocusLost is part of fyne.Focusable.
func (b *Button) FocusLost() { b.set(&b.focused, false) }

// TypedRune is part of fyne.Focusable.
func (b *Button) TypedRune(rune) {}

// TypedKey is part of fyne.Focusable.
func (b *Button) TypedKey(event *fyne.KeyEvent) {
	if event.Name == fyne.KeySpace || isReturn(event) {
		b.Tapped(nil)
		return
	}
	passOn(b, event)
}

// NewChoice returns a row of buttons of which one is chosen, at first the one at index chosen.
func NewChoice(labels []string, chosen int, onChosen func(index int)) fyne.CanvasObject {
	row := Row(4)
	mark := func(chosen int) {
		for i, button := range row.Objects {
			button.(*Button).SetFilled(i == chosen)
		}
	}
	for i, label := range labels {
		row.Add(NewButton(label, func() {
			mark(i)
			onChosen(i)
		}))
	}
	mark(chosen)
	return row
}
