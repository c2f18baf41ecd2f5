package app

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"stnu/app/internal/study"
	"stnu/widgets/controls"
)

// studyTable lists a study's rows. It is a list and not a grid, so that an error can span the columns.
type studyTable struct {
	columns  []study.Column
	rows     []*study.Row
	list     *widget.List
	headings []*controls.Button

	sortedBy   int
	descending bool
}

func newStudyTable(s *study.Study, open func(path string)) *studyTable {
	t := &studyTable{columns: study.Columns()}
	for i := range s.Rows {
		t.rows = append(t.rows, &s.Rows[i])
	}
	t.list = widget.NewList(func() int { return len(t.rows) }, t.newRow, t.fillRow)
	t.list.OnSelected = func(row widget.ListItemID) {
		t.list.UnselectAll()
		open(t.rows[row].Path)
	}
	for i := range t.columns {
		t.headings = append(t.headings, controls.NewLink("", func() {
			t.sortBy(i, i == t.sortedBy && !t.descending)
			t.list.ScrollToTop()
		}))
	}
	t.sortBy(0, false)
	return t
}

func (t *studyTable) page() fyne.CanvasObject {
	header := container.New(studyColumns{})
	for i, heading := range t.headings {
		if t.columns[i].Number {
			header.Add(controls.Row(0, layout.NewSpacer(), heading))
		} else {
			header.Add(controls.Row(0, heading))
		}
	}
	return container.NewBorder(controls.Column(0, header, widget.NewSeparator()), nil, nil, nil, t.list)
}

// sortBy keeps the files with errors last, except in the order of names.
func (t *studyTable) sortBy(column int, descending bool) {
	t.sortedBy, t.descending = column, descending
	slices.SortStableFunc(t.rows, func(a, b *study.Row) int {
		if column > 0 && (a.Error != "" || b.Error != "") {
			return cmp.Compare(min(1, len(a.Error)), min(1, len(b.Error)))
		}
		if descending {
			a, b = b, a
		}
		return t.columns[column].Compare(a, b)
	})
	for i, heading := range t.headings {
		switch title := t.columns[i].Title; {
		case i != column:
			heading.SetLabel(title)
		case descending:
			heading.SetLabel(title + " ↓")
		default:
			heading.SetLabel(title + " ↑")
		}
	}
	t.list.Refresh()
}

func (t *studyTable) newRow() fyne.CanvasObject {
	row := container.New(studyColumns{withError: true})
	for _, column := range t.columns {
		style := controls.Style{Shrink: true}
		if column.Number {
			style.Align = fyne.TextAlignTrailing
		}
		row.Add(controls.NewText("", style))
	}
	row.Add(controls.NewText("", controls.Style{Shrink: true, Tone: controls.Bad}))
	return row
}

func (t *studyTable) fillRow(index widget.ListItemID, object fyne.CanvasObject) {
	row, cells := t.rows[index], object.(*fyne.Container).Objects
	for i, cell := range cells {
		text := ""
		switch {
		case i == len(t.columns):
			text = row.Error
		case i == 0 || row.Error == "":
			text = t.columns[i].Text(row)
		}
		cell.(*controls.Text).SetContent(text)
	}
}

// studyColumns gives each cell after the first an equal width, and the first
// what is left. With an error, the last object lies over all cells but the first.
type studyColumns struct{ withError bool }

const studyRowHeight, studyRowInset, studyCellWidth = 26, 14, 84

func (studyColumns) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, studyRowHeight) }

func (c studyColumns) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	cells := objects
	if c.withError {
		cells = objects[:len(objects)-1]
	}
	if len(cells) == 0 {
		return
	}
	place := func(object fyne.CanvasObject, left, width float32) {
		object.Move(fyne.NewPos(left, 0))
		object.Resize(fyne.NewSize(width, size.Height))
	}
	width := min(studyCellWidth, size.Width/float32(len(cells)+1))
	start := size.Width - studyRowInset - width*float32(len(cells)-1)
	place(cells[0], studyRowInset, start-2*studyRowInset)
	for i, cell := range cells[1:] {
		place(cell, start+width*float32(i), width)
	}
	if c.withError {
		place(objects[len(cells)], start, size.Width-studyRowInset-start)
	}
}
