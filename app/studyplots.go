package app

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"stnu/app/internal/study"
	"stnu/widgets/figure"
	"stnu/widgets/tabs"
)

// newPlotGrid shows plots two abreast. The dot under the pointer is named, and a click on it opens its network.
func newPlotGrid(plots []study.Plot, open func(path string)) fyne.CanvasObject {
	grid := container.NewGridWithColumns(2)
	for _, plot := range plots {
		grid.Add(newPlotView(plot, open))
	}
	return grid
}

func newPlotView(plot study.Plot, open func(path string)) fyne.CanvasObject {
	var hovered *study.Row
	view := tabs.NewPictureView(func(palette figure.Palette) figure.Picture {
		shown := plot.Scatter
		shown.Palette = palette
		if hovered != nil {
			shown.Note = hovered.File
		}
		return shown
	})
	rowAt := func(at figure.Point) *study.Row {
		width, height := view.Extent()
		if dot, found := plot.DotAt(at, width, height); found {
			return plot.Rows[dot]
		}
		return nil
	}
	view.OnHover = func(at figure.Point, _ bool) {
		if row := rowAt(at); row != hovered {
			hovered = row
			view.Refresh()
		}
	}
	view.OnTapped = func(at figure.Point) {
		if row := rowAt(at); row != nil {
			open(row.Path)
		}
	}
	return view
}
