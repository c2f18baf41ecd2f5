package controls

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Field is an entry for a Modal: it leaves Escape and, unless it has several lines, Return to the dialog.
type Field struct {
	widget.Entry
	// OnStep, unless it is nil, is given −1 for the Up key and 1 for Down.
	OnStep func(step int)

	visited bool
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

// FocusGained selects a single line the first time. Later the focus may only be back from another window.
func (f *Field) FocusGained() {
	f.Entry.FocusGained()
	if !f.visited && !f.MultiLine {
		f.SelectAll()
	}
	f.visited = true
}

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
