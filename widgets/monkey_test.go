package widgets

import (
	"math/rand/v2"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"stnu/network"
)

type mouseTarget interface {
	focusableObject
	desktop.Mouseable
	fyne.Draggable
	fyne.Scrollable
}

// monkey sends random input, with undos and selections from elsewhere in between, and calls check after each.
func (e *editor) monkey(on mouseTarget, xs, ys []float32, check func()) {
	random := rand.New(rand.NewPCG(5, 6))
	keys := []fyne.KeyName{fyne.KeyUp, fyne.KeyDown, fyne.KeyLeft, fyne.KeyRight, fyne.KeyEnd, fyne.KeyTab,
		fyne.KeyReturn, fyne.KeyEscape, fyne.KeyDelete, fyne.KeyInsert, fyne.KeyPageUp}
	texts := []string{"1 2\n", "x", "Work\t", "A\nB\n3 4\n", " ", "c", "e", "v", "9\n"}
	for range 3000 {
		if e.window.Canvas().Focused() == nil {
			focus(on)
		}
		mouse := mouseAt(xs[random.IntN(len(xs))], ys[random.IntN(len(ys))], fyne.KeyModifier(random.IntN(2)))
		switch random.IntN(14) {
		case 0:
			on.MouseDown(mouse)
		case 1:
			on.Dragged(&fyne.DragEvent{PointEvent: mouse.PointEvent})
		case 2:
			on.MouseUp(mouse)
		case 3, 4:
			click(on, mouse, 1+random.IntN(2))
		case 5, 6, 7, 8:
			e.press(keys[random.IntN(len(keys))])
		case 9, 10:
			e.write(texts[random.IntN(len(texts))])
		case 11:
			on.Scrolled(&fyne.ScrollEvent{PointEvent: mouse.PointEvent, Scrolled: fyne.NewDelta(0, float32(random.IntN(5)-2))})
		case 12:
			e.Select(network.Subset{Events: []int{random.IntN(4)}, Constraints: []int{random.IntN(4)}})
		case 13:
			e.network = []*network.Network{journey(), journey(), {}, e.network}[random.IntN(4)]
			e.view.SetNetwork(e.network)
		}
		check()
	}
	if len(e.requests) < 20 {
		e.t.Errorf("only %d edits were made", len(e.requests))
	}
}

func TestRandomInputLeavesTheCanvasInOrder(t *testing.T) {
	e, c := openEditor(t, NewCanvas)
	e.monkey(c, []float32{100, 118, 200, 300, 400, 482, 500}, []float32{100, 100, 240}, func() {
		c.scene()
		if c.field.Visible() != (c.prompt != nil) || c.gesture != nil && c.pointer.press == nil {
			t.Fatalf("field shown: %v, prompt: %v, gesture: %v", c.field.Visible(), c.prompt, c.gesture)
		}
	})
}

func TestRandomInputLeavesTheTableInOrder(t *testing.T) {
	e, table := openTable(t)
	g := table.grid
	e.monkey(g, []float32{10, 60, 220, 350, 430, 520, 600, 700}, []float32{10, 35, 60, 90, 300}, func() {
		g.page()
		typable := g.cursor != headerRow && g.column.isTyped()
		if g.cursor < headerRow || g.cursor > g.draftRow() || g.field.Visible() && !typable ||
			slices.ContainsFunc(g.order, func(i int) bool { return i >= len(e.network.Constraints) }) {
			t.Fatalf("the cursor is at row %d of %v, column %d", g.cursor, g.order, g.column)
		}
	})
}
