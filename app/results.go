package app

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"stnu/analysis"
	"stnu/network"
	"stnu/widgets"
	"stnu/widgets/panels"
)

// analyse starts afresh on the current network. The cards keep the old figures
// until the analyser says that new ones are due.
func (w *window) analyse() {
	w.result, w.cardsCurrent = nil, false
	if len(w.network().Events) == 0 {
		w.analyser.stop()
		w.showResult(nil, true)
		w.status.SetAnalysis(panels.Activity{})
		return
	}
	w.analyser.start(w.network(), w.studio.options())
	w.menus.update()
}

// keepResult ties a result to the current network, whose events may have moved since the analysis began.
func (w *window) keepResult(result *analysis.Result) {
	if result != nil && result.Network != w.network() {
		moved := *result
		moved.Network = w.network()
		result = &moved
	}
	w.result = result
}

func (w *window) resultArrived(result *analysis.Result) {
	if w.result == nil {
		w.results.ShowVerdicts(result.Verdicts)
	}
	w.keepResult(result)
}

func (w *window) resultDue() {
	defer w.survive()
	activity := panels.Activity{Text: "Results are up to date"}
	if w.analyser.running() {
		activity = panels.Activity{Text: "Checking…", Fraction: 0.01, Link: "Stop", Action: w.stopAnalysis}
		if r := w.result; r != nil && r.Stage != "" {
			activity.Text, activity.Fraction = strings.TrimSuffix(widgets.Sentence(r.Stage), ".")+"…", max(r.Fraction, activity.Fraction)
		}
	}
	w.status.SetAnalysis(activity)
	w.showResult(w.result, w.analyser.running())
}

func (w *window) analysisFailed(err error) {
	w.fail("The analysis failed", w.explained(err))
	w.halted("The analysis failed")
}

// explained logs an error that is a panic, and adds where the log is.
func (w *window) explained(err error) error {
	if defect, is := errors.AsType[*analysis.PanicError](err); is {
		return w.studio.crashLog.record(defect.Message, defect.Stack)
	}
	return err
}

func (w *window) stopAnalysis() {
	if w.analyser.running() {
		w.analyser.stop()
		w.halted("Stopped, so some figures are missing")
	}
}

func (w *window) halted(text string) {
	w.status.SetAnalysis(panels.Activity{Text: text, Link: "Run again", Action: w.analyse})
	w.showResult(w.result, false)
}

func (w *window) showResult(result *analysis.Result, running bool) {
	w.cardsCurrent = true
	w.results.Show(result, running)
	w.tabs.setResult(result, running)
	w.light(w.results.Conflict())
	w.showRankings()
	w.menus.update()
}

func (w *window) light(constraints []int) {
	w.canvas.SetConflict(constraints)
	w.table.SetConflict(constraints)
}

func (w *window) showRankings() {
	var breaks, gains []analysis.Ranked
	if w.result != nil {
		breaks, gains = w.result.Dynamic.Breaks, w.result.Dynamic.Gains
	}
	w.table.SetRankings(breaks, gains)
	if !w.studio.settings.Rankings {
		breaks, gains = nil, nil
	}
	w.canvas.SetRankings(breaks, gains)
}

func (w *window) resultActions() panels.Actions {
	return panels.Actions{
		ShowSchedules:   w.command(w.showSchedules),
		ShowRelaxations: w.command(w.showRelaxations),
		Rehearse:        w.tabs.showRehearsal,
		Select: func(constraints []int) {
			w.selectPart(network.Subset{Constraints: constraints})
			w.canvas.Reveal(w.doc.Selection())
		},
		Light: func(constraints []int) {
			if part := (network.Subset{Constraints: constraints}); w.cardsCurrent {
				w.light(constraints)
				w.canvas.Reveal(part)
			}
		},
		Repair: func(repair analysis.Repair) {
			w.command(func() {
				if w.cardsCurrent {
					w.previewRepair(repair)
				}
			})()
		},
		RepairAll: func(method analysis.Method) { w.command(func() { w.repairAll(method) })() },
		Hint:      w.status.SetHint,
	}
}

func (w *window) copyResults() {
	if w.result == nil {
		w.notify("There are no results to copy yet.")
		return
	}
	w.studio.fyne.Clipboard().SetContent(resultsText(w.doc.Name(), w.result))
	w.notify("The results are on the clipboard.")
}

// resultsText says what the cards say.
func resultsText(name string, r *analysis.Result) string {
	lines := []string{name}
	for _, statement := range r.Statements() {
		lines = append(lines, statement.Text)
	}
	for _, summary := range []analysis.Summary{r.StrongSummary(), r.DynamicSummary()} {
		if summary.Headline == nil {
			continue
		}
		heading := fmt.Sprintf("%s (%s): %s", summary.Title, strings.ToLower(summary.Term), summary.Headline.Percent())
		if summary.Ceiling != nil {
			heading += " to " + summary.Ceiling.Percent()
		}
		lines = append(lines, "", heading)
		for _, figure := range slices.Concat([]analysis.Figure{*summary.Headline}, summary.Figures, summary.Comparisons) {
			lines = append(lines, fmt.Sprintf("%s\t%s\t%s", figure.Label, figure, figure.Evidence))
		}
	}
	for i, conflict := range r.Conflicts {
		lines = append(lines, "", fmt.Sprintf("Conflict %d: %s", i+1, conflict.Explanation))
	}
	if !r.Done {
		lines = append(lines, "", "The analysis has not finished.")
	}
	return strings.Join(lines, "\n") + "\n"
}
