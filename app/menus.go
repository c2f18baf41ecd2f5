package app

import (
	"runtime"
	"strconv"

	"fyne.io/fyne/v2"

	"stnu/analysis"
	"stnu/app/internal/document"
	"stnu/app/internal/settings"
	"stnu/widgets/panels"
)

// menus is a window's menu bar, with the conditions on which its items are enabled.
type menus struct {
	bar        *fyne.MainMenu
	conditions map[*fyne.MenuItem]func() bool
}

func (m *menus) when(condition func() bool, item *fyne.MenuItem) *fyne.MenuItem {
	m.conditions[item] = condition
	item.Disabled = !condition()
	return item
}

func (m *menus) update() {
	changed := false
	for item, condition := range m.conditions {
		changed = changed || item.Disabled == condition()
		item.Disabled = !condition()
	}
	// The toolkit's own menus read their items as they open. Only the system's need building again.
	if changed && runtime.GOOS == "darwin" {
		m.bar.Refresh()
	}
}

func (w *window) buildMenus() {
	w.menus = &menus{conditions: map[*fyne.MenuItem]func() bool{}}
	w.menus.bar = fyne.NewMainMenu(w.fileMenu(), w.editMenu(), w.viewMenu(), w.analyseMenu(), w.helpMenu())
	w.win.SetMainMenu(w.menus.bar)
}

func (w *window) fileMenu() *fyne.Menu {
	recent := submenu("Open Recent", w.offerItems(w.recentOffers(), true)...)
	if len(recent.ChildMenu.Items) == 0 {
		recent = &fyne.MenuItem{Label: recent.Label, Disabled: true}
	}
	exports := w.exportMenu().Items
	for _, item := range exports {
		item.Action = w.command(item.Action)
	}
	quit := w.item("Quit", key(fyne.KeyQ), w.studio.quit)
	quit.IsQuit = true
	return fyne.NewMenu("File",
		w.item("New", key(fyne.KeyN), w.startAfresh),
		w.item("New Window", shiftKey(fyne.KeyN), func() { w.studio.newWindow() }),
		w.item("Open…", key(fyne.KeyO), w.chooseAndOpen),
		recent,
		submenu("Open Example", w.offerItems(w.exampleOffers(), false)...),
		fyne.NewMenuItemSeparator(),
		w.item("Save", key(fyne.KeyS), func() { w.save(nil) }),
		w.item("Save As…", shiftKey(fyne.KeyS), func() { w.saveAs("", nil) }),
		submenu("Export", exports...),
		fyne.NewMenuItemSeparator(),
		w.item("Close Window", key(fyne.KeyW), w.requestClose),
		quit)
}

func (w *window) offerItems(offers []panels.Offer, described bool) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, offer := range offers {
		label := offer.Name
		if described {
			label += "  (" + offer.Description + ")"
		}
		items = append(items, fyne.NewMenuItem(label, offer.Open))
	}
	return items
}

func (w *window) hasSelection() bool {
	selection := w.doc.Selection()
	return len(selection.Events)+len(selection.Constraints) > 0
}

func (w *window) editMenu() *fyne.Menu {
	// Both usual keys redo everywhere; the menu shows the platform's.
	redoKey, otherRedoKey := shiftKey(fyne.KeyZ), fyne.Shortcut(&fyne.ShortcutRedo{})
	if runtime.GOOS == "windows" {
		redoKey, otherRedoKey = otherRedoKey, redoKey
	}
	w.win.Canvas().AddShortcut(otherRedoKey, func(fyne.Shortcut) { w.command(w.redo)() })
	standard := func(label string, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
		return w.textItem(label, shortcut, shortcut, action)
	}
	clipboard, when := w.studio.fyne.Clipboard(), w.menus.when
	return fyne.NewMenu("Edit",
		when(func() bool { return w.doc.CanUndo() }, standard("Undo", &fyne.ShortcutUndo{}, w.undo)),
		when(func() bool { return w.doc.CanRedo() }, w.textItem("Redo", redoKey, &fyne.ShortcutRedo{}, w.redo)),
		fyne.NewMenuItemSeparator(),
		when(w.hasSelection, standard("Cut", &fyne.ShortcutCut{Clipboard: clipboard}, w.cut)),
		when(w.hasSelection, standard("Copy", &fyne.ShortcutCopy{Clipboard: clipboard}, func() { w.copy() })),
		standard("Paste", &fyne.ShortcutPaste{Clipboard: clipboard}, w.paste),
		when(w.hasSelection, w.item("Duplicate", key(fyne.KeyD), w.duplicate)),
		when(w.hasSelection, w.item("Delete", nil, w.deleteSelection)),
		standard("Select All", &fyne.ShortcutSelectAll{}, w.selectAll),
		w.item("Copy Results", shiftKey(fyne.KeyC), w.copyResults),
		fyne.NewMenuItemSeparator(),
		w.item("Find Event…", key(fyne.KeyF), w.showFind),
		submenu("Align", w.alignItems(w.command)...),
		w.item("Arrange", key(fyne.KeyL), w.arrange),
		when(func() bool { return len(w.doc.Selection().Constraints) > 0 }, w.item("Lock or Unlock", shiftKey(fyne.KeyL), w.toggleLocks)),
		fyne.NewMenuItemSeparator(),
		w.item("Title, Unit and Notes…", key(fyne.KeyI), w.showDescription))
}

func (w *window) alignItems(guard func(func()) func()) []*fyne.MenuItem {
	item := func(label string, how document.Alignment) *fyne.MenuItem {
		return fyne.NewMenuItem(label, guard(func() { w.try(w.doc.Align(how)) }))
	}
	return []*fyne.MenuItem{
		item("In a Row", document.InRow), item("In a Column", document.InColumn),
		item("Evenly Across", document.EvenlyAcross), item("Evenly Down", document.EvenlyDown),
		item("To the Grid", document.OnGrid),
	}
}

// contextItems end the canvas's pop-up menus.
func (w *window) contextItems() []*fyne.MenuItem {
	if !w.hasSelection() {
		return []*fyne.MenuItem{fyne.NewMenuItem("Paste", w.paste), fyne.NewMenuItem("Select All", w.selectAll), fyne.NewMenuItem("Arrange", w.arrange)}
	}
	items := []*fyne.MenuItem{
		fyne.NewMenuItem("Cut", w.cut), fyne.NewMenuItem("Copy", func() { w.copy() }), fyne.NewMenuItem("Duplicate", w.duplicate),
	}
	if len(w.doc.Selection().Events) > 1 {
		items = append(items, submenu("Align", w.alignItems(func(action func()) func() { return action })...))
	}
	return items
}

func (w *window) viewMenu() *fyne.Menu {
	menu := fyne.NewMenu("View",
		w.item("Zoom In", key(fyne.KeyEqual), w.canvas.ZoomIn),
		w.item("Zoom Out", key(fyne.KeyMinus), w.canvas.ZoomOut),
		w.item("Actual Size", nil, w.canvas.ActualSize),
		w.item("Fit", key(fyne.Key0), w.canvas.Fit),
		checked(w.item("Rankings on the Canvas", nil, w.studio.toggleRankings), w.studio.settings.Rankings),
		fyne.NewMenuItemSeparator())
	for i, title := range w.tabs.Titles() {
		menu.Items = append(menu.Items, w.item(title, key(fyne.KeyName(strconv.Itoa(i+1))), func() {
			w.tabs.Select(i)
			if w.visibleTab() == nil {
				w.table.Focus()
			} else {
				w.win.Canvas().Focus(w.canvas)
			}
		}))
	}
	theme := func(label string, theme settings.Theme) *fyne.MenuItem {
		return checked(w.item(label, nil, func() { w.studio.setTheme(theme) }), w.studio.settings.Theme == theme)
	}
	menu.Items = append(menu.Items, fyne.NewMenuItemSeparator(),
		theme("Light Theme", settings.Light), theme("Dark Theme", settings.Dark), theme("Desktop’s Theme", settings.System))
	return menu
}

func (w *window) analyseMenu() *fyne.Menu {
	return fyne.NewMenu("Analyse",
		w.item("Fixed Schedule…", nil, w.showSchedules),
		w.item("Safe Intervals for Reacting…", nil, w.showRelaxations),
		fyne.NewMenuItemSeparator(),
		w.item("Repair by Narrowing Durations…", nil, func() { w.repairAll(analysis.Narrowing) }),
		w.item("Repair by Loosening Requirements…", nil, func() { w.repairAll(analysis.Loosening) }),
		fyne.NewMenuItemSeparator(),
		w.menus.when(w.analyser.running, w.item("Stop", key(fyne.KeyPeriod), w.stopAnalysis)),
		w.item("Run Again", key(fyne.KeyR), w.analyse),
		w.item("Trials and Seed…", key(fyne.KeyComma), w.showSimulationSettings),
		fyne.NewMenuItemSeparator(),
		w.item("Study a Folder…", nil, w.showStudy))
}

func (w *window) helpMenu() *fyne.Menu {
	return fyne.NewMenu("Help",
		w.item("Gestures and Keys", key(fyne.KeySlash), w.showGestures),
		w.item("What the Figures Mean", nil, w.showGlossary),
		fyne.NewMenuItemSeparator(),
		w.item("Crash Log and Other Files", nil, w.showFolders),
		w.item("About "+w.studio.config.Name, nil, w.showAbout))
}
