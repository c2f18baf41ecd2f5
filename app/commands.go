package app

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// inDialog reports whether a dialog or a pop-up menu is open.
func (w *window) inDialog() bool { return w.win.Canvas().Overlays().Top() != nil }

// command guards an action of a menu or a button. Shortcuts fire even under a
// dialog, and what is half typed on the canvas should count.
func (w *window) command(action func()) func() {
	return func() {
		defer w.survive()
		if !w.inDialog() {
			w.status.SetHint("")
			w.canvas.FinishTyping()
			w.table.FinishTyping()
			action()
		}
	}
}

func (w *window) item(label string, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: w.command(action)}
}

// textItem is an item that an entry with the focus takes for itself, such as
// Copy. The toolkit gives shortcuts to the menus first.
func (w *window) textItem(label string, shown, forEntry fyne.Shortcut, action func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Shortcut: shown, Action: func() {
		if entry, typing := w.win.Canvas().Focused().(fyne.Shortcutable); typing {
			entry.TypedShortcut(forEntry)
			return
		}
		w.command(action)()
	}}
}

// key is a shortcut with Ctrl, or Command on macOS.
func key(name fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: name, Modifier: fyne.KeyModifierShortcutDefault}
}

func shiftKey(name fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: name, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

func submenu(label string, items ...*fyne.MenuItem) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, ChildMenu: fyne.NewMenu("", items...)}
}

func checked(item *fyne.MenuItem, on bool) *fyne.MenuItem {
	item.Checked = on
	return item
}
