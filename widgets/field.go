package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// field is a one-line entry that lets its owner act on keys, pastes and the loss of focus.
type field struct {
	widget.Entry
	// onKey returns true for a key that it has dealt with, and onPaste for such a text.
	onKey   func(fyne.KeyName) bool
	onPaste func(string) bool
	// onLeft is called when an opened field's focus has gone to another part of the window.
	onLeft     func()
	acceptsTab bool
	// window is where the field was last opened.
	window fyne.Canvas
}

func newField(onKey func(fyne.KeyName) bool) *field {
	f := &field{onKey: onKey}
	f.ExtendBaseWidget(f)
	return f
}

// open shows the field on its owner with its text selected, ready to type over.
func (f *field) open(owner fyne.CanvasObject, text string) {
	f.CursorColumn = 0
	f.SetText(text)
	f.Show()
	// The toolkit knows an object's window only once it has painted it.
	if f.window = canvasOf(owner); f.window != nil {
		f.window.Focus(f)
	}
	f.Entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// close hides the field, and hands its focus on.
func (f *field) close(heir focusableObject) {
	if f.window != nil && f.window.Focused() == f {
		f.window.Focus(heir)
	}
	// This ends the selection, which the entry would otherwise carry over to its next text.
	f.Entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEnd})
	f.Hide()
}

func (f *field) AcceptsTab() bool { return f.acceptsTab }

func (f *field) TypedKey(event *fyne.KeyEvent) {
	if !f.onKey(event.Name) {
		f.Entry.TypedKey(event)
	}
}

func (f *field) TypedShortcut(shortcut fyne.Shortcut) {
	paste, isPaste := shortcut.(*fyne.ShortcutPaste)
	if isPaste && f.onPaste != nil && paste.Clipboard != nil && f.onPaste(paste.Clipboard.Content()) {
		return
	}
	f.Entry.TypedShortcut(shortcut)
}

func (f *field) FocusLost() {
	f.Entry.FocusLost()
	// Only afterwards can a move of the focus be told from a menu or another window taking over.
	fyne.Do(func() {
		if f.window != nil && f.Visible() && f.window.Overlays().Top() == nil && f.window.Focused() != f {
			f.onLeft()
		}
	})
}

type focusableObject interface {
	fyne.CanvasObject
	fyne.Focusable
}

func canvasOf(object fyne.CanvasObject) fyne.Canvas {
	return fyne.CurrentApp().Driver().CanvasForObject(object)
}

func focus(object focusableObject) {
	if c := canvasOf(object); c != nil {
		c.Focus(object)
	}
}

func hasFocus(object focusableObject) bool {
	c := canvasOf(object)
	return c != nil && c.Focused() == fyne.Focusable(object)
}

// isHeld reports a modifier for the events that do not carry it: drags, scrolls and keys.
func isHeld(modifier fyne.KeyModifier) bool {
	driver, isDesktop := fyne.CurrentApp().Driver().(desktop.Driver)
	return isDesktop && driver.CurrentKeyModifiers()&modifier != 0
}
