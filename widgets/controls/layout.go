package controls

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// Column stacks objects from the top, a gap apart.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedVBoxLayout(gap), objects...)
}

// Row sets objects side by side from the left, a gap apart.
func Row(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedHBoxLayout(gap), objects...)
}

// Padded leaves room on both sides of an object, and above and below it.
func Padded(across, down float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(down, down, across, across), object)
}

// Line gives one object the width that those after it leave.
func Line(wide fyne.CanvasObject, after ...fyne.CanvasObject) *fyne.Container {
	const gap = 8
	return container.NewBorder(nil, nil, nil, Row(gap, after...), wide)
}

// Fill replaces what a container holds.
func Fill(parent *fyne.Container, objects ...fyne.CanvasObject) {
	parent.Objects = objects
	parent.Refresh()
}

// Reveal shows or hides an object.
func Reveal(object fyne.CanvasObject, shown bool) {
	switch {
	case shown == object.Visible():
	case shown:
		object.Show()
	default:
		object.Hide()
	}
}

// Sized gives an object a least size, and fills whatever more it is given.
func Sized(least fyne.Size, object fyne.CanvasObject) *fyne.Container {
	return container.New(leastSize(least), object)
}

type leastSize fyne.Size

func (l leastSize) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func (l leastSize) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return objects[0].MinSize().Max(fyne.Size(l))
}

// renderer stretches its objects over a widget, and has paint set their colours.
type renderer struct {
	stack *fyne.Container
	paint func()
}

func newRenderer(paint func(), objects ...fyne.CanvasObject) *renderer {
	paint()
	return &renderer{container.NewStack(objects...), paint}
}

func (r *renderer) Destroy()                     {}
func (r *renderer) Layout(size fyne.Size)        { r.stack.Resize(size) }
func (r *renderer) MinSize() fyne.Size           { return r.stack.MinSize() }
func (r *renderer) Objects() []fyne.CanvasObject { return []fyne.CanvasObject{r.stack} }

func (r *renderer) Refresh() {
	r.paint()
	r.stack.Refresh()
}
