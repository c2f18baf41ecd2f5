package tabs

import (
	"context"
	"slices"

	"stnu/analysis"
	"stnu/network"
	"stnu/widgets/controls"
	"stnu/widgets/figure"
	"stnu/widgets/figure/chart"
)

type geometry struct {
	tab        *tab
	picker     *picker
	two, three *controls.Button
	hint       *controls.Text
	// dimensions is the number of events that the user wants.
	dimensions int
	chart      chart.Geometry
}

// NewGeometry returns the tab with the polytopes on two or three events.
func NewGeometry(onSelect func(network.Subset)) Tab {
	g := &geometry{dimensions: 2, hint: newHint("")}
	g.tab = newTab("Geometry", g, onSelect)
	g.picker = newPicker(func() {
		g.tab.sync()
		g.tab.choose(network.Subset{Events: slices.Sorted(slices.Values(g.picker.indices()))})
	}, "Across", "Up", "Depth")
	g.two = controls.NewButton("Two events", func() { g.setDimensions(2) })
	g.three = controls.NewButton("Three events", func() { g.setDimensions(3) })
	view := NewPictureView(g.picture)
	view.OnDragged = func(right, down float64) {
		if len(g.chart.Events) == 3 {
			g.chart.Turn = g.chart.Turn.Dragged(right, down)
			view.Refresh()
		}
	}
	g.tab.setPage(besidePicker(view, controls.Row(4, g.two, g.three), g.picker.rows[0], g.picker.rows[1], g.picker.rows[2], g.hint))
	return g.tab
}

func (g *geometry) setDimensions(dimensions int) {
	g.dimensions = dimensions
	g.tab.sync()
}

func (g *geometry) picture(palette figure.Palette) figure.Picture {
	shown := g.chart
	shown.Palette = palette
	return shown
}

func (g *geometry) update(r *analysis.Result) {
	// The events that matter most are known only at the end, so the picture might jump before.
	if !r.Done && !g.tab.stopped {
		g.tab.soon(func() { g.project(r) })
		return
	}
	g.project(r)
}

func (g *geometry) project(r *analysis.Result) {
	n := r.Network
	var options []option
	for _, event := range chart.KeyEvents(r) {
		options = append(options, option{event, n.Events[event].ID, n.Events[event].Label()})
	}
	if len(options) < 2 {
		g.tab.say("This picture needs two events besides the origin. Double-click the canvas to add one.")
		return
	}
	events := g.picker.offer(options, g.dimensions)
	g.updateControls(len(events), len(options))
	if len(events) == 3 {
		// The chart's last axis is the upright one.
		events[1], events[2] = events[2], events[1]
	}
	if g.chart.Network == n && slices.Equal(g.chart.Events, events) {
		g.tab.show(r)
		return
	}
	g.tab.soon(func() { g.tab.say("Projecting the polytopes…") })
	g.tab.compute(func(ctx context.Context) (func(), error) {
		regions, err := analysis.Project(ctx, n, events)
		return func() {
			g.chart.Network, g.chart.Regions, g.chart.Events = n, regions, events
			g.tab.show(r)
		}, err
	})
}

func (g *geometry) updateControls(shown, available int) {
	g.two.SetFilled(shown == 2)
	g.three.SetFilled(shown == 3)
	g.three.SetEnabled(available >= 3)
	if shown == 3 {
		g.hint.SetContent("Drag the picture to turn it.")
	} else {
		g.hint.SetContent("Select events to put them on the axes.")
	}
}

func (g *geometry) followSelection() {
	n := g.tab.shown.Network
	events := slices.DeleteFunc(eventsOf(n, g.tab.selection), func(event int) bool { return n.Events[event].Origin })
	if g.picker.follow(events) {
		g.dimensions = max(g.dimensions, len(events))
		g.tab.sync()
	}
}

func (g *geometry) reset() { g.picker.want(nil) }

func (g *geometry) sheet() figure.Sheet {
	return figure.Sheet{Picture: g.picture(figure.Light()), Width: 760, Height: 400}
}
