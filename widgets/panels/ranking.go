package panels

import (
	"fmt"
	"unicode"

	"fyne.io/fyne/v2"

	"stnu/analysis"
	"stnu/widgets/controls"
)

// rankingCard lists the top of a ranking of constraints.
type rankingCard struct {
	card *controls.Card
	rows [5]rankingRow
	rest *controls.Text
	sign string
}

type rankingRow struct {
	view         *controls.Area
	label, value *controls.Text
	meter        *controls.Meter
	constraint   int
	hint         string
}

func newRankingCard(actions Actions, title, measure, sign string, tone controls.Tone) *rankingCard {
	r := &rankingCard{sign: sign, rest: caption("")}
	column := controls.Column(5, controls.Column(0, controls.NewHeading(title, controls.Ink), caption(measure)))
	for i := range r.rows {
		row := &r.rows[i]
		row.label = controls.NewText("", controls.Style{Shrink: true})
		row.value = controls.NewText("", controls.Style{Align: fyne.TextAlignTrailing})
		row.meter = controls.NewMeter(tone)
		row.view = controls.NewArea(controls.Column(1, controls.Line(row.label, row.value), row.meter),
			func() { actions.Select([]int{row.constraint}) })
		row.view.OnHover = hinting(actions.Hint, &row.hint)
		column.Add(row.view)
	}
	column.Add(r.rest)
	r.card = controls.NewCard(column)
	return r
}

func (r *rankingCard) show(result *analysis.Result, ranking []analysis.Ranked) {
	controls.Reveal(r.card, len(ranking) > 0)
	for i := range r.rows {
		row := &r.rows[i]
		controls.Reveal(row.view, i < len(ranking))
		if i >= len(ranking) {
			continue
		}
		entry := ranking[i]
		label := result.Network.ConstraintLabel(entry.Constraint)
		row.constraint, row.hint = entry.Constraint, "Click to select "+label+"."
		row.label.SetContent(label)
		percent := analysis.Figure{Value: entry.Share, Evidence: analysis.Simulated}.Percent()
		if unicode.IsDigit(rune(percent[0])) {
			percent = r.sign + percent
		}
		row.value.SetContent(percent)
		row.meter.Set(entry.Share, 0)
	}
	r.rest.SetContent(fmt.Sprintf("The Constraints tab has the other %d.", len(ranking)-len(r.rows)))
	controls.Reveal(r.rest, len(ranking) > len(r.rows))
}
