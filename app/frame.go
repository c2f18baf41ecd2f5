package app

import (
	"math"
	"time"

	"fyne.io/fyne/v2"
)

// frame lays out a window's head, foot, sidebar and work area, in that order and with no gaps.
type frame struct {
	// resized is called once the size has come to rest.
	resized func()

	size  fyne.Size
	timer *time.Timer
}

func (f *frame) MinSize(parts []fyne.CanvasObject) fyne.Size {
	// The work area is left out: a tab that wants more room must not make the window grow.
	const leastWorkHeight = 300
	head, foot := parts[0].MinSize(), parts[1].MinSize()
	return fyne.NewSize(head.Width, head.Height+foot.Height+leastWorkHeight)
}

func (f *frame) Layout(parts []fyne.CanvasObject, size fyne.Size) {
	head, foot, sidebar, work := parts[0], parts[1], parts[2], parts[3]
	place := func(part fyne.CanvasObject, x, y, width, height float32) {
		part.Move(fyne.NewPos(x, y))
		part.Resize(fyne.NewSize(width, height))
	}
	// The canvas and the table are images, which lose a line of pixels at a fractional size.
	whole := func(length float32) float32 { return float32(math.Ceil(float64(length))) }
	top, bottom := whole(head.MinSize().Height), size.Height-whole(foot.MinSize().Height)
	right := size.Width - sidebar.MinSize().Width
	place(head, 0, 0, size.Width, top)
	place(foot, 0, bottom, size.Width, size.Height-bottom)
	place(sidebar, right, top, size.Width-right, bottom-top)
	place(work, 0, top, right, bottom-top)
	f.watch(size)
}

func (f *frame) watch(size fyne.Size) {
	const rest = 500 * time.Millisecond
	if size == f.size {
		return
	}
	f.size = size
	if f.timer != nil {
		f.timer.Stop()
	}
	f.timer = time.AfterFunc(rest, func() { fyne.Do(f.resized) })
}
