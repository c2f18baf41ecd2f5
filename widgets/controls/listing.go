package controls

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// ListColumn describes one column of a Listing.
type ListColumn struct {
	Title string
	// Share is the column's part of the width. The shares add up to 1.
	Share float32
	Style Style
}

// Listing is a table to read and to pick a row from. It builds only the rows in view.
type Listing struct {
	widget.BaseWidget
	// OnSelected follows a click or Step, and OnActivated a double-click. Both may be nil.
	OnSelected, OnActivated func(row int)

	columns  []ListColumn
	list     *keyedList
	empty    *Text
	count    int
	cells    func(row int) []string
	selected int
	tappedAt time.Time
}

// NewListing returns an empty listing. It has a header where the first column has a title.
func NewListing(columns ...ListColumn) *Listing {
	l := &Listing{columns: columns, list: &keyedList{}, selected: -1}
	l.empty = NewText("", Style{Tone: Muted})
	l.list.owner = l
	l.list.HideSeparators = true
	l.list.Length = func() int { return l.count }
	l.list.CreateItem = func() fyne.CanvasObject { return l.newRow() }
	l.list.UpdateItem = func(index int, item fyne.CanvasObject) {
		row := item.(*listRow)
		row.index = index
		for i, content := range l.cells(index) {
			row.cells.Objects[i].(*Text).SetContent(content)
		}
	}
	l.list.ExtendBaseWidget(l.list)
	l.ExtendBaseWidget(l)
	return l
}

// SetRows shows count rows, none of them selected. cells returns a text for each column.
func (l *Listing) SetRows(count int, cells func(row int) []string) {
	l.count, l.cells, l.selected = count, cells, -1
	Reveal(l.empty, count == 0)
	l.list.UnselectAll()
	l.list.ScrollToOffset(0)
	l.list.Refresh()
}

// SetPlaceholder sets what the listing says while it has no rows.
func (l *Listing) SetPlaceholder(text string) {
	l.empty.SetContent(text)
	l.Refresh()
}

// Selected returns the selected row, or false.
func (l *Listing) Selected() (int, bool) { return l.selected, l.selected >= 0 }

// Step moves the selection down or up.
func (l *Listing) Step(step int) {
	if l.count > 0 {
		l.choose(min(max(l.selected+step, 0), l.count-1))
	}
}

func (l *Listing) choose(row int) {
	l.selected = row
	l.list.Select(row)
	if l.OnSelected != nil {
		l.OnSelected(row)
	}
}

// tap tells a double-click by itself, because the toolkit's way delays every single one.
func (l *Listing) tap(row int) {
	const doubleClick = 500 * time.Millisecond
	again := row == l.selected && time.Since(l.tappedAt) < doubleClick
	l.tappedAt = time.Now()
	if again && l.OnActivated != nil {
		l.OnActivated(row)
		return
	}
	l.choose(row)
}

// CreateRenderer is part of fyne.Widget.
func (l *Listing) CreateRenderer() fyne.WidgetRenderer {
	header := container.New(columnLayout(l.columns))
	for _, column := range l.columns {
		header.Add(NewText(column.Title, Style{Tone: Muted, Size: SmallSize, Bold: true, Align: column.Style.Align, Shrink: true}))
	}
	top := Column(0, Padded(rowInset, 3, header), NewPatch(Rule))
	Reveal(top, l.columns[0].Title != "")
	frame := &Card{content: Padded(3, 3, container.NewBorder(top, nil, nil, nil, l.list, container.NewCenter(l.empty))), border: Rule}
	frame.ExtendBaseWidget(frame)
	return widget.NewSimpleRenderer(frame)
}

// keyedList moves its selection with the arrow keys and leaves other keys to the dialog.
type keyedList struct {
	widget.List
	owner *Listing
}

func (k *keyedList) TypedKey(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyUp:
		k.owner.Step(-1)
	case fyne.KeyDown:
		k.owner.Step(1)
	default:
		passOn(k, event)
	}
}

const rowInset = 10

type listRow struct {
	widget.BaseWidget
	owner *Listing
	cells *fyne.Container
	index int
}

func (l *Listing) newRow() *listRow {
	row := &listRow{owner: l, cells: container.New(columnLayout(l.columns))}
	for _, column := range l.columns {
		column.Style.Shrink = true
		row.cells.Add(NewText("", column.Style))
	}
	row.ExtendBaseWidget(row)
	return row
}

func (r *listRow) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(Padded(rowInset, 2, r.cells))
}

func (r *listRow) Tapped(*fyne.PointEvent) { r.owner.tap(r.index) }

type columnLayout []ListColumn

func (c columnLayout) MinSize(cells []fyne.CanvasObject) fyne.Size {
	if len(cells) == 0 {
		return fyne.Size{}
	}
	return fyne.NewSize(0, cells[0].MinSize().Height)
}

func (c columnLayout) Layout(cells []fyne.CanvasObject, size fyne.Size) {
	const gap = 8
	room, left := size.Width-gap*float32(len(c)-1), float32(0)
	for i, cell := range cells {
		cell.Move(fyne.NewPos(left, 0))
		cell.Resize(fyne.NewSize(room*c[i].Share, size.Height))
		left += cell.Size().Width + gap
	}
}

// ListingHeight returns the height at which a listing with a header shows a number of rows.
func ListingHeight(rows int) float32 {
	const rowHeight, frameHeight = 26, 34
	return float32(rows*rowHeight + frameHeight)
}
