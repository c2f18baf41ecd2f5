package tabs

import (
	"stnu/analysis"
	"stnu/network"
	"stnu/widgets/figure"
	"stnu/widgets/figure/chart"
)

type timeline struct {
	tab  *tab
	view *lanesView
}

// NewTimeline returns the tab with the schedule, the windows and the simulated times.
func NewTimeline(onSelect func(network.Subset)) Tab {
	l := &timeline{}
	l.tab = newTab("Timeline", l, onSelect)
	l.view = newLanesView(func(lanes chart.Lanes) figure.Picture { return lanes }, l.tab.chooseRow)
	l.tab.setPage(l.view.Container)
	return l.tab
}

func (t *tab) chooseRow(event int, found bool) {
	var row network.Subset
	if found && t.shown != nil {
		row = rowOf(t.shown.Network, event)
	}
	t.choose(row)
}

func (l *timeline) update(r *analysis.Result) {
	show := func() {
		l.view.setLanes(chart.Timeline(r))
		l.view.highlight(r.Network, l.tab.selection)
		l.tab.show(r)
	}
	switch {
	case r.Windows == nil:
		l.tab.sayUnready(r, "the events' windows")
	case r.Done || l.tab.stopped:
		show()
	default:
		l.tab.soon(show)
	}
}

func (l *timeline) followSelection() {
	l.view.highlight(l.tab.shown.Network, l.tab.selection)
	if selected := l.view.selected; len(selected) > 0 {
		l.view.reveal(selected[len(selected)-1])
	}
}

func (l *timeline) reset() { l.view.scroll.ScrollToTop() }

func (l *timeline) sheet() figure.Sheet {
	return figure.Sheet{Picture: l.view.lanes, Width: sheetWidth, Height: l.view.lanes.Height()}
}
