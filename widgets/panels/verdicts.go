package panels

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/layout"

	"stnu/analysis"
	"stnu/widgets/controls"
)

type verdictCard struct {
	card         *controls.Card
	marks, words [3]*controls.Text
	whys         [3]*controls.Button
}

func newVerdictCard(explainStrong, explainDynamic func()) *verdictCard {
	v := &verdictCard{}
	for i, explain := range []func(){explainDynamic, explainStrong, explainDynamic} {
		v.whys[i] = controls.NewLink("Why?", explain)
	}
	lines := controls.Column(0)
	for i := range v.marks {
		v.marks[i] = controls.NewText("", controls.Style{Bold: true, Size: 15})
		v.words[i] = controls.NewText("", controls.Style{})
		lines.Add(controls.Row(0, controls.Sized(fyne.NewSize(22, 0), v.marks[i]), v.words[i], layout.NewSpacer(), v.whys[i]))
	}
	v.card = controls.NewCard(lines)
	return v
}

func (v *verdictCard) show(verdicts analysis.Verdicts) {
	for i, statement := range verdicts.Statements() {
		mark, tone := "✗", controls.Bad
		if statement.Holds {
			mark, tone = "✓", controls.Good
		}
		v.set(i, mark, tone, statement.Text, controls.Ink)
		controls.Reveal(v.whys[i], !statement.Holds && (verdicts.Consistent || i == 0))
	}
	v.card.Refresh()
}

func (v *verdictCard) wait(running bool) {
	for i, question := range []string{"Consistent?", "Strongly controllable?", "Dynamically controllable?"} {
		v.set(i, blank(running), controls.Muted, question, controls.Muted)
		controls.Reveal(v.whys[i], false)
	}
}

func (v *verdictCard) set(line int, mark string, markTone controls.Tone, words string, tone controls.Tone) {
	v.marks[line].SetContent(mark)
	v.marks[line].SetTone(markTone)
	v.words[line].SetContent(words)
	v.words[line].SetTone(tone)
}
