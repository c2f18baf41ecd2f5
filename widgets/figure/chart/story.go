package chart

import (
	"fmt"
	"image/color"

	"stnu/analysis"
	"stnu/widgets/figure"
)

// sentence is a part of what is told beside a rehearsal.
type sentence struct {
	text  string
	color color.NRGBA
	bold  bool
}

func (m *moment) story(p painter) []sentence {
	now, last := m.now(), len(m.run.Steps)-1
	story := []sentence{
		{fmt.Sprintf("Step %d of %d, at %s", m.step+1, last+1, m.network.FormatDuration(now.Time)), p.Muted, false},
		{m.whatHappened(), p.Ink, false},
	}
	switch {
	case m.step < last:
		story = append(story, sentence{m.whatNext(), p.Accent, true})
	case len(m.broken) == 0:
		story = append(story, sentence{"✓ The run succeeded: every requirement held.", p.Good, true})
	case len(m.broken) == 1:
		story = append(story, sentence{"The run failed.", p.Bad, true})
	default:
		story = append(story, sentence{fmt.Sprintf("The run failed: %d requirements broke.", len(m.broken)), p.Bad, true})
	}
	// What broke at this very step comes first, since there may be room for little.
	for _, fresh := range []bool{true, false} {
		for _, v := range m.broken {
			if (v.Step == m.step) == fresh {
				story = append(story, sentence{m.whatBroke(v), p.Bad, false})
			}
		}
	}
	return story
}

func (m *moment) quoted(event int) string {
	return "“" + figure.Shorten(m.network.Events[event].Label(), figure.TextStyle{Size: textSize}, 200) + "”"
}

func (m *moment) whatHappened() string {
	now := m.now()
	c, uncontrollable := m.endedBy[now.Event]
	switch {
	case uncontrollable:
		return fmt.Sprintf("%s happened, after %s.", m.quoted(now.Event), m.network.FormatDuration(m.run.Durations[c]))
	case m.network.Events[now.Event].Origin:
		return fmt.Sprintf("The run began with %s.", m.quoted(now.Event))
	}
	return fmt.Sprintf("You did %s.", m.quoted(now.Event))
}

func (m *moment) whatNext() string {
	next := m.now().Next
	if next == nil {
		return "Next: wait for " + m.awaited() + "."
	}
	when := "at " + m.network.FormatDuration(next.At)
	if next.At <= m.now().Time {
		when = "now"
	}
	switch {
	case !finite(next.By):
		when += "; it has no deadline"
	case m.network.FormatDuration(next.By) == m.network.FormatDuration(next.At):
		when += ", and no later"
	case next.By < next.At:
		when += "; it was due by " + m.network.FormatDuration(next.By)
	default:
		when += ", and by " + m.network.FormatDuration(next.By) + " at the latest"
	}
	return fmt.Sprintf("Next: do %s %s.", m.quoted(next.Event), when)
}

// awaited names the contingents under way, without telling which of them will end first.
func (m *moment) awaited() string {
	var running []int
	for event := range m.network.Events {
		if c, uncontrollable := m.endedBy[event]; uncontrollable && !m.happened(event) && m.happened(m.network.Constraints[c].From) {
			running = append(running, event)
		}
	}
	switch len(running) {
	case 0:
		return "the next event"
	case 1:
		return m.quoted(running[0])
	case 2:
		return m.quoted(running[0]) + " or " + m.quoted(running[1])
	}
	return fmt.Sprintf("one of the %d durations under way to end", len(running))
}

func (m *moment) whatBroke(v analysis.Violation) string {
	c := m.network.Constraints[v.Constraint]
	if v.Actual < 0 {
		c.From, c.To, c.Bounds, v.Actual = c.To, c.From, c.Bounds.Reversed(), -v.Actual
	}
	limit := "at most " + m.network.FormatDuration(c.Bounds.Max)
	if v.Actual < c.Bounds.Min {
		limit = "at least " + m.network.FormatDuration(c.Bounds.Min)
	}
	return fmt.Sprintf("%s to %s took %s, but must take %s.", m.quoted(c.From), m.quoted(c.To), m.network.FormatDuration(v.Actual), limit)
}
