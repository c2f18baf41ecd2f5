package widgets

import (
	"strings"

	"fyne.io/fyne/v2"
)

// typedName returns what is being typed in the From or the To column, or "".
func (g *grid) typedName() string {
	if !g.field.Visible() || g.column != fromColumn && g.column != toColumn {
		return ""
	}
	return strings.TrimSpace(g.field.Text)
}

// completion returns the event with a name, or else the first whose name starts so in any letter case, or "".
func (g *grid) completion(typed string) string {
	first, start := "", strings.ToLower(typed)
	for _, e := range g.network.Events {
		if e.Label() == typed {
			return typed
		}
		if first == "" && strings.HasPrefix(strings.ToLower(e.Label()), start) {
			first = e.Label()
		}
	}
	return first
}

// nameHint warns that a typed name is no event's, since a slip would add one.
func (g *grid) nameHint(typed string) string {
	switch name := g.completion(typed); name {
	case typed:
		return "This event is in the network."
	case "":
		return "This name makes a new event."
	default:
		return "The right arrow completes “" + name + "”."
	}
}

// complete finishes a name if the cursor is at its end, and reports whether it did.
func (g *grid) complete() bool {
	typed := g.typedName()
	if typed == "" || g.field.CursorColumn < len([]rune(g.field.Text)) {
		return false
	}
	name := g.completion(typed)
	if name == "" || name == typed {
		return false
	}
	g.field.SetText(name)
	g.field.Entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEnd})
	return true
}
