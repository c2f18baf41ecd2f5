// Package panels holds what stands around the canvas: the result cards, the
// welcome page, the notices and the status bar. They show what they are given
// and report what is pressed.
package panels

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"stnu/analysis"
	"stnu/widgets/controls"
)

const (
	sidebarWidth = 352
	sidebarInset = 12
	cardGap      = 8
	// textWidth is the width of a card's content.
	textWidth = sidebarWidth - 2*sidebarInset - 2*controls.CardInset
)

// Actions are what the user can ask for from the result cards. None may be nil.
type Actions struct {
	ShowSchedules, ShowRelaxations, Rehearse func()
	// Select picks constraints in every view.
	Select func(constraints []int)
	// Light follows the choice of a conflict, with its constraints.
	Light     func(constraints []int)
	Repair    func(analysis.Repair)
	RepairAll func(analysis.Method)
	// Hint explains what the pointer is over. It is given "" when the pointer leaves.
	Hint func(text string)
}

// Results is the column of result cards.
type Results struct {
	view            fyne.CanvasObject
	verdicts        *verdictCard
	strong, dynamic *summaryCard
	comparisons     *comparisonCard
	conflicts       *conflictCard
	strongConflict  *conflictCard
	repairs         *repairCard
	breaks, gains   *rankingCard
	notes           *controls.Card
	notesText       *controls.Text
}

// NewResults returns cards that wait for a result.
func NewResults(actions Actions) *Results {
	r := &Results{
		verdicts: newVerdictCard(),
		strong:   newSummaryCard(actions.Hint, controls.NewLink("Show the schedule", actions.ShowSchedules)),
		dynamic: newSummaryCard(actions.Hint, controls.NewLink("Rehearse a run", actions.Rehearse),
			controls.NewLink("Safe intervals", actions.ShowRelaxations)),
		comparisons:    newComparisonCard(actions.Hint),
		conflicts:      newConflictCard(actions, dynamicKind()),
		strongConflict: newConflictCard(actions, strongKind()),
		repairs:        newRepairCard(actions),
		breaks:         newRankingCard(actions, "What breaks most often", "Share of simulated runs that break it", "", controls.Bad),
		gains:          newRankingCard(actions, "What is worth making certain", "Simulated gain if the duration were certain", "+", controls.Good),
		notesText:      paragraph("", controls.Ink),
	}
	r.notes = controls.NewCard(controls.Column(4, controls.NewHeading("Notes on the analysis", controls.Caution), r.notesText))
	r.view = sidebar(r.verdicts.card, r.strong.card, r.dynamic.card, r.conflicts.card, r.repairs.card,
		r.notes, r.breaks.card, r.gains.card, r.strongConflict.card, r.comparisons.card)
	r.Show(nil, true)
	return r
}

func sidebar(cards ...fyne.CanvasObject) fyne.CanvasObject {
	scroll := container.NewVScroll(controls.Padded(sidebarInset, cardGap, controls.Column(cardGap, cards...)))
	return controls.Sized(fyne.NewSize(sidebarWidth, 0), scroll)
}

func paragraph(text string, tone controls.Tone) *controls.Text {
	return controls.NewText(text, controls.Style{Tone: tone, Wrap: textWidth})
}

func caption(text string) *controls.Text {
	return controls.NewText(text, controls.Style{Tone: controls.Muted, Size: controls.SmallSize, Shrink: true})
}

// View returns the cards as one scrolling column.
func (r *Results) View() fyne.CanvasObject { return r.view }

// ShowVerdicts changes the first card alone.
func (r *Results) ShowVerdicts(verdicts analysis.Verdicts) { r.verdicts.show(verdicts) }

// Show changes every card. The result is nil before the verdicts are known, and
// running tells whether more is to come.
func (r *Results) Show(result *analysis.Result, running bool) {
	if result == nil {
		r.verdicts.wait(running)
		r.strong.clear(running)
		r.dynamic.clear(running)
		r.comparisons.show(nil, nil, running)
		controls.Reveal(r.repairs.card, false)
		result = &analysis.Result{}
	} else {
		r.verdicts.show(result.Verdicts)
		strong, dynamic := result.StrongSummary(), result.DynamicSummary()
		r.strong.show(strong, running)
		r.dynamic.show(dynamic, running)
		r.comparisons.show(strong.Comparisons, dynamic.Comparisons, running)
		controls.Reveal(r.strong.card, result.Consistent)
		controls.Reveal(r.dynamic.card, result.Consistent)
		r.repairs.show(result.Verdicts)
	}
	var unsafe []analysis.Conflict
	if result.Consistent && result.Strong.Conflict != nil {
		unsafe = append(unsafe, *result.Strong.Conflict)
	}
	r.conflicts.show(result.Conflicts)
	r.strongConflict.show(unsafe)
	r.breaks.show(result, result.Dynamic.Breaks)
	r.gains.show(result, result.Dynamic.Gains)
	r.notesText.SetContent(strings.Join(result.Warnings, "\n"))
	controls.Reveal(r.notes, len(result.Warnings) > 0)
	r.view.Refresh()
}

// Conflict returns the constraints of the conflict that is on show, if any.
func (r *Results) Conflict() []int { return r.conflicts.constraints() }

type verdictCard struct {
	card         *controls.Card
	marks, words [3]*controls.Text
}

func newVerdictCard() *verdictCard {
	v := &verdictCard{}
	lines := controls.Column(0)
	for i := range v.marks {
		v.marks[i] = controls.NewText("", controls.Style{Bold: true, Size: 15})
		v.words[i] = controls.NewText("", controls.Style{})
		lines.Add(controls.Row(0, controls.Sized(fyne.NewSize(22, 0), v.marks[i]), v.words[i]))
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
	}
}

func (v *verdictCard) wait(running bool) {
	for i, question := range []string{"Consistent?", "Strongly controllable?", "Dynamically controllable?"} {
		v.set(i, blank(running), controls.Muted, question, controls.Muted)
	}
}

func (v *verdictCard) set(line int, mark string, markTone controls.Tone, words string, tone controls.Tone) {
	v.marks[line].SetContent(mark)
	v.marks[line].SetTone(markTone)
	v.words[line].SetContent(words)
	v.words[line].SetTone(tone)
}

// blank stands in for a figure that is on its way, or that will not come.
func blank(running bool) string {
	if running {
		return "…"
	}
	return "–"
}
