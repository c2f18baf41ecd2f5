package widgets

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"stnu/network"
	"stnu/widgets/figure"
)

// drag presses at the first pair of coordinates, passes through the others, and lets go at the last.
func drag(c *Canvas, modifier fyne.KeyModifier, path ...float32) {
	c.MouseDown(mouseAt(path[0], path[1], modifier))
	for i := 2; i < len(path); i += 2 {
		c.Dragged(&fyne.DragEvent{PointEvent: mouseAt(path[i], path[i+1], 0).PointEvent})
		canvasOf(c).Capture()
	}
	c.MouseUp(mouseAt(path[len(path)-2], path[len(path)-1], modifier))
}

func choose(t *testing.T, items []*fyne.MenuItem, label string) {
	t.Helper()
	i := slices.IndexFunc(items, func(item *fyne.MenuItem) bool { return item.Label == label })
	if i < 0 {
		t.Fatalf("the menu lacks %q", label)
	}
	items[i].Action()
}

func TestDoubleClickAddsANamedEventInOneRequest(t *testing.T) {
	e, c := openEditor(t, NewCanvas)
	click(c, mouseAt(203, 297, 0), 2)
	e.expect()
	e.write("Lunch\n")
	e.expect("add event Lunch {200 300}")

	click(c, mouseAt(400, 300, 0), 2)
	e.press(fyne.KeyEscape)
	e.expect()

	c.SetTool(EventTool)
	click(c, mouseAt(600, 300, 0), 2)
	e.write("\n")
	e.expect("add event Event 5 {600 300}")
}

func TestRimDragsMakeConstraints(t *testing.T) {
	for name, gesture := range map[string]struct {
		tool     Tool
		modifier fyne.KeyModifier
		path     []float32
		typed    string
		want     []string
	}{
		"requirement":  {SelectTool, 0, []float32{118, 100, 500, 105}, "<= 3\n", []string{"add {0 2 requirement ≤ 3 false}"}},
		"with Shift":   {SelectTool, fyne.KeyModifierShift, []float32{118, 100, 500, 100}, "2,5 4\n", []string{"add {0 2 contingent [2.5, 4] false}"}},
		"with a tool":  {ContingentTool, 0, []float32{100, 100, 500, 100}, "\n", []string{"add {0 2 contingent [1, 2] false}"}},
		"loop":         {SelectTool, 0, []float32{118, 100, 150, 200, 100, 100}, "inf\n", []string{"add {0 0 requirement (−∞, ∞) false}"}},
		"inconsistent": {SelectTool, 0, []float32{118, 100, 500, 100}, "9 1\n", []string{"add {0 2 requirement [9, 1] false}"}},
		"slip":         {SelectTool, 0, []float32{118, 100, 130, 105}, "\n", nil},
		"next event": {SelectTool, 0, []float32{518, 100, 641, 238}, "5 10\tHome\n",
			[]string{"add next Event 4 {640 240} {2 -1 requirement [5, 10] false}", "rename 3 Home"}},
	} {
		t.Run(name, func(t *testing.T) {
			e, c := openEditor(t, NewCanvas)
			c.SetTool(gesture.tool)
			drag(c, gesture.modifier, gesture.path...)
			e.write(gesture.typed)
			e.expect(gesture.want...)
		})
	}
}

func TestARefusedTextStaysOpenWithItsReason(t *testing.T) {
	e, c := openEditor(t, NewCanvas)
	drag(c, fyne.KeyModifierShift, 118, 100, 500, 100)
	e.write("9 1\n")
	if !strings.Contains(c.scene().refusal, "minimum 9 above its maximum 1") || c.field.Text != "9 1" {
		t.Fatalf("the field holds %q, and the refusal is %q", c.field.Text, c.refusal)
	}
	e.write("2")
	if c.refusal != "" {
		t.Errorf("typing on leaves %q", c.refusal)
	}
	click(c, mouseAt(700, 300, 0), 1)
	e.expect("add {0 2 contingent [9, 12] false}")
}

func TestDoubleClickChangesNamesAndBounds(t *testing.T) {
	e, c := openEditor(t, NewCanvas)
	click(c, mouseAt(500, 100, 0), 2)
	e.write("Office\n")
	click(c, mouseAt(400, 100, 0), 2)
	e.write("[1, 2]\n")
	e.write("\n\n")
	e.expect("rename 2 Office", "set 1 {1 2 requirement [1, 2] false}")
}

func TestClicksAndBandsSelect(t *testing.T) {
	e, c := openEditor(t, NewCanvas)
	click(c, mouseAt(500, 100, 0), 1)
	click(c, mouseAt(100, 100, fyne.KeyModifierShift), 1)
	click(c, mouseAt(200, 100, fyne.KeyModifierShift), 1)
	e.expectSelection([]int{0, 2}, []int{0})
	click(c, mouseAt(100, 100, fyne.KeyModifierShift), 1)
	e.expectSelection([]int{2}, []int{0})
	drag(c, 0, 340, 200, 50, 40)
	e.expectSelection([]int{0, 1}, []int{0})
	drag(c, fyne.KeyModifierShift, 600, 200, 470, 40)
	e.expectSelection([]int{0, 1, 2}, []int{0})
	e.press(fyne.KeyDelete)
	e.expect("delete {[0 1 2] [0]}")
	click(c, mouseAt(700, 300, 0), 1)
	e.expectSelection(nil, nil)
}

func TestADragIsOneMoveOntoTheGrid(t *testing.T) {
	e, c := openEditor(t, NewCanvas)
	e.Select(network.Subset{Events: []int{0, 2}})
	drag(c, 0, 103, 98, 120, 130, 147, 161)
	e.press(fyne.KeyLeft)
	e.expect("move [0 2] {40 60}", "move [0 2] {-20 0}")

	c.MouseDown(mouseAt(300, 100, 0))
	c.Dragged(&fyne.DragEvent{PointEvent: mouseAt(300, 200, 0).PointEvent})
	e.press(fyne.KeyEscape)
	c.MouseUp(mouseAt(300, 200, 0))
	e.expect()
}

func TestAnUndoDuringAGestureOrTypingEndsIt(t *testing.T) {
	e, c := openEditor(t, NewCanvas)
	c.MouseDown(mouseAt(518, 100, 0))
	c.SetNetwork(&network.Network{})
	c.Dragged(&fyne.DragEvent{PointEvent: mouseAt(600, 200, 0).PointEvent})
	c.MouseUp(mouseAt(600, 200, 0))

	c.SetNetwork(journey())
	click(c, mouseAt(400, 100, 0), 2)
	c.SetNetwork(&network.Network{})
	e.write("1\n")
	e.expect()
}

func TestContextMenusEditConstraintsAndTheOrigin(t *testing.T) {
	e, c := openEditor(t, NewCanvas)
	choose(t, c.constraintMenu(0), "Make It a Requirement")
	choose(t, c.constraintMenu(0), "Reverse")
	choose(t, c.constraintMenu(0), "Reverse, Keeping Its Meaning")
	choose(t, c.constraintMenu(0), "Lock Against Repairs")
	choose(t, c.eventMenu(1), "Make This the Origin")
	e.expect("set 0 {0 1 requirement [5, 10] false}", "set 0 {1 0 requirement [5, 10] false}",
		"set 0 {0 1 requirement [−10, −5] false}", "set 0 {0 1 requirement [−10, −5] true}", "origin 1")

	choose(t, c.constraintMenu(1), "Make It Contingent")
	if !strings.Contains(c.refusal, "finite") {
		t.Errorf("the refusal is %q", c.refusal)
	}
	e.write("3 4\n")
	e.expect("set 1 {1 2 contingent [3, 4] false}")
}

func TestZoomAndPanKeepThePointUnderThePointer(t *testing.T) {
	e, c := openEditor(t, NewCanvas)
	for _, turn := range []float32{25, 25, -25, 500} {
		c.Scrolled(&fyne.ScrollEvent{PointEvent: mouseAt(300, 100, 0).PointEvent, Scrolled: fyne.NewDelta(0, turn)})
	}
	if at := c.centreOf(1); c.view.Zoom <= 1 || gap(at, figure.Point{X: 300, Y: 100}) > 1e-6 {
		t.Fatalf("at zoom %v the event is at %v", c.view.Zoom, at)
	}
	from, to := mouseAt(300, 100, 0), mouseAt(700, 300, 0)
	from.Button, to.Button = desktop.MouseButtonSecondary, desktop.MouseButtonSecondary
	c.MouseDown(from)
	c.MouseMoved(to)
	c.MouseUp(to)
	if at := c.centreOf(1); gap(at, figure.Point{X: 700, Y: 300}) > 1e-6 || e.window.Canvas().Overlays().Top() != nil {
		t.Fatalf("the event is at %v, or a menu has opened", at)
	}
	c.Reveal(network.Subset{Events: []int{2}})
	if at := c.centreOf(2); gap(at, c.middle()) > 1e-6 {
		t.Errorf("the revealed event is at %v", at)
	}
}

func TestAnEventAddedOutOfSightDoesNotPushTheOthersOut(t *testing.T) {
	_, c := openEditor(t, NewCanvas)
	n := journey()
	n.Events = append(n.Events, network.Event{ID: "Home", Position: network.Point{X: 900, Y: 100}})
	c.SetNetwork(n)
	c.RevealAdded(network.Subset{Events: []int{3}})
	for event := range n.Events {
		if !holds(c.stage(), c.centreOf(event)) {
			t.Errorf("event %d is at %v", event, c.centreOf(event))
		}
	}
}

func TestZoomingInFromAfarDoesNotLoseTheDrawing(t *testing.T) {
	_, c := openEditor(t, NewCanvas)
	c.setView(figure.View{Zoom: 0.01, Offset: figure.Point{X: 400, Y: 200}})
	for c.view.Zoom < 1 {
		c.Scrolled(&fyne.ScrollEvent{PointEvent: mouseAt(400, 230, 0).PointEvent, Scrolled: fyne.NewDelta(0, 25)})
	}
	if !c.showsAnEvent(c.view) {
		t.Errorf("the view %+v is empty", c.view)
	}
}

func TestTheCanvasPaintsOnlyAfterAChange(t *testing.T) {
	e, c := openEditor(t, NewCanvas)
	paintings, prepare := 0, c.screen.prepare
	c.screen.prepare = func() painting {
		paintings++
		return prepare()
	}
	for _, x := range []float32{700, 710, 720, 500, 501} {
		c.screen.slow = false
		c.MouseMoved(mouseAt(x, 100, 0))
		c.SetConflict(nil)
		e.window.Canvas().Capture()
	}
	if paintings != 2 {
		t.Errorf("painted %d times, want once at first and once for the hover", paintings)
	}
}
