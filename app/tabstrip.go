package app

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"stnu/analysis"
	"stnu/network"
	"stnu/widgets"
	"stnu/widgets/controls"
	"stnu/widgets/tabs"
)

// tabStrip holds the constraints table and the pictures under the canvas.
type tabStrip struct {
	*controls.Tabs
	pictures []tabs.Tab
}

func newTabStrip(table *widgets.ConstraintTable, onSelect func(network.Subset)) *tabStrip {
	t := &tabStrip{
		pictures: []tabs.Tab{tabs.NewTimeline(onSelect), tabs.NewOutcomes(onSelect), tabs.NewGeometry(onSelect), tabs.NewRehearse(onSelect)},
	}
	t.Tabs = controls.NewTabs(func() {
		for _, picture := range t.pictures {
			picture.SetActive(picture == t.visible())
		}
	})
	t.Add("Constraints", table)
	for _, picture := range t.pictures {
		t.Add(picture.Title(), picture)
	}
	return t
}

func onPaper(content fyne.CanvasObject) fyne.CanvasObject {
	return container.NewStack(controls.NewPatch(controls.Paper), content)
}

// visible returns the picture in view, or nil while the table is.
func (t *tabStrip) visible() tabs.Tab {
	if index := t.Selected(); index > 0 {
		return t.pictures[index-1]
	}
	return nil
}

func (w *window) visibleTab() tabs.Tab { return w.tabs.visible() }

func (t *tabStrip) showRehearsal() { t.Select(len(t.pictures)) }

func (t *tabStrip) setResult(result *analysis.Result, running bool) {
	for _, picture := range t.pictures {
		picture.SetResult(result)
		if !running && (result == nil || !result.Done) {
			picture.SetStopped(true)
		}
	}
}

func (t *tabStrip) setSelection(selection network.Subset) {
	for _, picture := range t.pictures {
		picture.SetSelection(selection)
	}
}

func (t *tabStrip) deactivate() {
	for _, picture := range t.pictures {
		picture.SetActive(false)
	}
}
