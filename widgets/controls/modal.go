package controls

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"
)

// Modal is a dialog that works from the keyboard: Return presses its default
// button, and Escape dismisses it.
type Modal struct {
	// OnDismissed, unless it is nil, is called after Escape or the button from AddDismiss.
	OnDismissed func()

	canvas    fyne.Canvas
	popUp     *widget.PopUp
	buttons   *fyne.Container
	onReturn  func()
	outerKeys func(*fyne.KeyEvent)
	shown     bool
}

// NewModal returns a hidden dialog with no buttons yet.
func NewModal(parent fyne.Window, title string, content fyne.CanvasObject) *Modal {
	m := &Modal{canvas: parent.Canvas(), buttons: Row(8, layout.NewSpacer())}
	m.onReturn = m.dismiss
	heading := NewText(title, Style{Size: 16, Bold: true, Shrink: true})
	page := container.NewBorder(Padded(0, 6, heading), Padded(0, 8, m.buttons), nil, nil, content)
	m.popUp = widget.NewModalPopUp(Padded(16, 6, page), m.canvas)
	return m
}

// Add appends a button, which leaves closing the dialog to its action.
func (m *Modal) Add(label string, action func()) *Button {
	button := NewButton(label, action)
	m.buttons.Add(button)
	return button
}

// AddDefault appends the button that Return presses.
func (m *Modal) AddDefault(label string, action func()) {
	m.Add(label, action).SetFilled(true)
	m.onReturn = action
}

// AddDismiss appends the button that Escape presses.
func (m *Modal) AddDismiss(label string) { m.Add(label, m.dismiss) }

// Closing returns an action that closes the dialog and then goes on.
func (m *Modal) Closing(then func()) func() {
	return func() {
		m.Close()
		then()
	}
}

// Show opens the dialog, and gives the keyboard to focus unless that is nil.
func (m *Modal) Show(focus fyne.Focusable) {
	m.shown, m.outerKeys = true, m.canvas.OnTypedKey()
	m.canvas.SetOnTypedKey(m.typedKey)
	m.popUp.Show()
	if focus != nil {
		m.canvas.Focus(focus)
	}
}

// Close takes the dialog away.
func (m *Modal) Close() {
	if m.shown {
		m.shown = false
		m.canvas.Unfocus()
		m.popUp.Hide()
		m.canvas.SetOnTypedKey(m.outerKeys)
	}
}

func (m *Modal) dismiss() {
	m.Close()
	if m.OnDismissed != nil {
		m.OnDismissed()
	}
}

func (m *Modal) typedKey(event *fyne.KeyEvent) {
	switch {
	case m.canvas.Overlays().Top() != fyne.CanvasObject(m.popUp):
	case event.Name == fyne.KeyEscape:
		m.dismiss()
	case isReturn(event):
		m.onReturn()
	}
}

// NewQuestion returns a hidden dialog that holds a paragraph.
func NewQuestion(parent fyne.Window, title, text string) *Modal {
	const width = 440
	return NewModal(parent, title, Padded(0, 4, NewText(text, Style{Wrap: width})))
}

func isReturn(event *fyne.KeyEvent) bool {
	return event.Name == fyne.KeyReturn || event.Name == fyne.KeyEnter
}

// passOn hands a key from the focused widget to whatever gets keys when nothing has the focus, such as a Modal.
func passOn(from fyne.Focusable, event *fyne.KeyEvent) {
	// CanvasForObject would not do: it knows a widget only once that has been painted.
	for _, window := range fyne.CurrentApp().Driver().AllWindows() {
		if canvas := window.Canvas(); canvas.Focused() == from && canvas.OnTypedKey() != nil {
			canvas.OnTypedKey()(event)
			return
		}
	}
}

// Field is an entry for a Modal: it leaves Escape and, unless it has several lines, Return to the dialog.
type Field struct {
	widget.Entry
	// OnStep, unless it is nil, is given −1 for the Up key and 1 for Down.
	OnStep func(step int)
}

// NewField returns a field of one line.
func NewField(text, placeholder string) *Field {
	f := &Field{}
	f.ExtendBaseWidget(f)
	f.Text, f.PlaceHolder, f.Wrapping = text, placeholder, fyne.TextWrap(fyne.TextTruncateClip)
	f.CursorColumn = len([]rune(text))
	return f
}

// SelectAll selects the text, so that typing replaces it.
func (f *Field) SelectAll() { f.TypedShortcut(&fyne.ShortcutSelectAll{}) }

// AcceptsTab is part of fyne.Tabbable. Tab always moves on.
func (f *Field) AcceptsTab() bool { return false }

// TypedKey is part of fyne.Focusable.
func (f *Field) TypedKey(event *fyne.KeyEvent) {
	switch {
	case event.Name == fyne.KeyEscape || isReturn(event) && !f.MultiLine:
		passOn(f, event)
	case event.Name == fyne.KeyUp && f.OnStep != nil:
		f.OnStep(-1)
	case event.Name == fyne.KeyDown && f.OnStep != nil:
		f.OnStep(1)
	default:
		f.Entry.TypedKey(event)
	}
}
