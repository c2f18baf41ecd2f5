package panels

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"stnu/analysis"
	"stnu/widgets/controls"
)

// summaryCard shows the odds of one way to act.
type summaryCard struct {
	card                  *controls.Card
	title, term           *controls.Text
	headline, upTo, basis *controls.Text
	meter                 *controls.Meter
	figures, comparisons  *figureRows
	more                  *controls.Button
	meaning               string
}

func newSummaryCard(hint func(string), links ...fyne.CanvasObject) *summaryCard {
	s := &summaryCard{
		title: controls.NewHeading("", controls.Ink), term: caption(""), basis: caption(""),
		headline: controls.NewText("", controls.Style{Size: 26, Bold: true, Align: fyne.TextAlignTrailing}),
		upTo:     controls.NewText("", controls.Style{Bold: true, Align: fyne.TextAlignTrailing}),
		meter:    controls.NewMeter(controls.Accent),
		figures:  newFigureRows(hint), comparisons: newFigureRows(hint),
	}
	s.more = controls.NewLink("More", s.toggleComparisons)
	s.comparisons.view.Hide()
	top := controls.NewArea(controls.Column(3,
		controls.Line(controls.Column(0, s.title, s.term), s.headline), s.meter, controls.Line(s.basis, s.upTo)), nil)
	top.OnHover = hinting(hint, &s.meaning)
	footer := controls.Row(16, append(links, layout.NewSpacer(), s.more)...)
	s.card = controls.NewCard(controls.Column(3, top, controls.Column(0, s.figures.view, s.comparisons.view), footer))
	return s
}

func hinting(hint func(string), text *string) func(inside bool) {
	return func(inside bool) {
		if inside {
			hint(*text)
		} else {
			hint("")
		}
	}
}

func (s *summaryCard) toggleComparisons() {
	open := !s.comparisons.view.Visible()
	controls.Reveal(s.comparisons.view, open)
	if open {
		s.more.SetLabel("Less")
	} else {
		s.more.SetLabel("More")
	}
	s.card.Refresh()
}

// clear takes the figures away and keeps the card's shape.
func (s *summaryCard) clear(running bool) {
	s.show(analysis.Summary{Title: s.title.Content(), Term: s.term.Content()}, running)
	controls.Reveal(s.card, running && s.title.Content() != "")
}

func (s *summaryCard) show(summary analysis.Summary, running bool) {
	s.title.SetContent(summary.Title)
	s.term.SetContent(summary.Term)
	s.showHeadline(summary, running)
	s.figures.show(summary.Figures, running)
	s.comparisons.show(summary.Comparisons, running)
	controls.Reveal(s.more, len(s.comparisons.rows) > 0)
}

func (s *summaryCard) showHeadline(summary analysis.Summary, running bool) {
	headline, basis, upTo := blank(running), "", ""
	var share, ceiling float64
	s.meaning = ""
	if f := summary.Headline; f != nil {
		headline, basis, share, s.meaning = f.Percent(), f.Label+", "+f.Evidence.String(), f.Value, f.Meaning
		if f.Evidence == analysis.Simulated {
			basis += ": " + f.String()
		}
	}
	if f := summary.Ceiling; f != nil {
		upTo, ceiling = "to "+f.Percent(), f.Value
	}
	s.headline.SetContent(headline)
	s.basis.SetContent(basis)
	s.upTo.SetContent(upTo)
	s.meter.Set(share, ceiling)
	// A headline may still give way to a better one while the analysis runs.
	if running && (summary.Headline == nil || summary.Headline.Evidence != analysis.Proved) {
		s.headline.SetTone(controls.Muted)
	} else {
		s.headline.SetTone(controls.Ink)
	}
}

// figureRows lists figures. While an analysis runs, the rows of the one before
// stay with their values blank, so that the cards do not jump after each edit.
type figureRows struct {
	view *fyne.Container
	rows []*figureRow
	hint func(string)
}

type figureRow struct {
	view               *controls.Area
	label, kind, value *controls.Text
	meaning            string
}

func newFigureRows(hint func(string)) *figureRows {
	return &figureRows{view: controls.Column(0), hint: hint}
}

func (f *figureRows) show(figures []analysis.Figure, running bool) {
	var rows []*figureRow
	if running {
		rows = slices.Clone(f.rows)
	}
	for _, row := range rows {
		if !slices.ContainsFunc(figures, func(figure analysis.Figure) bool { return figure.Label == row.label.Content() }) {
			row.value.SetContent(blank(running))
		}
	}
	for _, figure := range figures {
		row := f.rowFor(figure.Label)
		row.kind.SetContent(figure.Evidence.String())
		row.value.SetContent(figure.String())
		row.meaning = figure.Meaning
		if !slices.Contains(rows, row) {
			rows = append(rows, row)
		}
	}
	if slices.Equal(rows, f.rows) {
		return
	}
	f.rows = rows
	views := make([]fyne.CanvasObject, len(rows))
	for i, row := range rows {
		views[i] = row.view
	}
	controls.Fill(f.view, views...)
}

func (f *figureRows) rowFor(label string) *figureRow {
	if i := slices.IndexFunc(f.rows, func(row *figureRow) bool { return row.label.Content() == label }); i >= 0 {
		return f.rows[i]
	}
	const size, valueWidth = 12.5, 76
	row := &figureRow{
		label: controls.NewText(label, controls.Style{Size: size, Shrink: true}),
		kind:  controls.NewText("", controls.Style{Size: 10.5, Tone: controls.Muted}),
		value: controls.NewText("", controls.Style{Size: size, Align: fyne.TextAlignTrailing}),
	}
	figure := controls.Row(2, row.kind, controls.Sized(fyne.NewSize(valueWidth, 0), row.value))
	row.view = controls.NewArea(controls.Padded(0, 0.5, container.NewBorder(nil, nil, nil, figure, row.label)), nil)
	row.view.OnHover = hinting(f.hint, &row.meaning)
	return row
}
