package tabs

import (
	"context"
	"slices"

	"stnu/analysis"
	"stnu/network"
	"stnu/widgets/figure"
	"stnu/widgets/figure/chart"
)

type outcomes struct {
	tab    *tab
	picker *picker
	chart  chart.Outcomes
}

// NewOutcomes returns the tab with the realization space of two contingents.
func NewOutcomes(onSelect func(network.Subset)) Tab {
	o := &outcomes{}
	o.tab = newTab("Outcomes", o, onSelect)
	o.picker = newPicker(func() {
		o.tab.sync()
		o.tab.choose(network.Subset{Constraints: slices.Sorted(slices.Values(o.picker.indices()))})
	}, "Across", "Up")
	view := NewPictureView(o.picture)
	hint := newHint("Each point is one way in which the durations can turn out. Select a contingent to put it on an axis.")
	o.tab.setPage(besidePicker(view, o.picker.rows[0], o.picker.rows[1], hint))
	return o.tab
}

func (o *outcomes) picture(palette figure.Palette) figure.Picture {
	shown := o.chart
	shown.Palette = palette
	return shown
}

// hasStrategy waits for the end of the analysis, since the best strategy may change until then.
func (t *tab) hasStrategy(r *analysis.Result) bool {
	ready := r.CanDispatch() && (r.Done || t.stopped)
	if !ready {
		t.sayUnready(r, "a strategy")
	}
	return ready
}

func (o *outcomes) update(r *analysis.Result) {
	n := r.Network
	if !slices.ContainsFunc(n.Contingents(), func(c int) bool { return n.Constraints[c].Bounds.Width() > 0 }) {
		o.tab.say("No duration is uncertain, so there is only one outcome. Hold Shift and drag from an event's rim to draw a contingent.")
		return
	}
	if !o.tab.hasStrategy(r) {
		return
	}
	var options []option
	for _, c := range r.KeyContingents() {
		options = append(options, option{c, n.Events[n.Constraints[c].To].ID, n.ConstraintLabel(c)})
	}
	axes := append(o.picker.offer(options, 2), -1)
	if old := o.chart; old.Result == r && old.Map.Across == axes[0] && old.Map.Up == axes[1] {
		o.tab.show(r)
		return
	}
	o.tab.soon(func() { o.tab.say("Trying the outcomes…") })
	o.tab.compute(func(ctx context.Context) (func(), error) {
		tried, err := r.Outcomes(ctx, axes[0], axes[1], chart.OutcomeCells(n))
		return func() {
			o.chart = chart.Outcomes{Result: r, Map: tried}
			o.tab.show(r)
		}, err
	})
}

func (o *outcomes) followSelection() {
	if o.picker.follow(contingentsOf(o.tab.shown.Network, o.tab.selection)) {
		o.tab.sync()
	}
}

func (o *outcomes) reset() { o.picker.want(nil) }

func (o *outcomes) sheet() figure.Sheet {
	return figure.Sheet{Picture: o.picture(figure.Light()), Width: 760, Height: 380}
}
