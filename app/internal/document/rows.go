package document

import (
	"errors"

	"stnu/network"
	"stnu/network/format"
)

// AddRow appends c between the events with the given labels, and selects it. A
// label that no event has makes a new event.
func (d *Document) AddRow(from, to string, c network.Constraint) error {
	return d.edit("Add "+c.Kind.String(), func(n *draft) (err error) {
		known := len(n.Events)
		c.From, c.To, err = n.ends(from, to, nil)
		if err != nil {
			return err
		}
		n.addConstraint(c)
		placeNewEvents(n.Network, known)
		return nil
	})
}

// SetRow replaces a constraint, and treats labels as AddRow does.
func (d *Document) SetRow(index int, from, to string, c network.Constraint) error {
	return d.edit("Change "+c.Kind.String(), func(n *draft) (err error) {
		if index < 0 || index >= len(n.Constraints) {
			return errGone
		}
		known, old := len(n.Events), n.Constraints[index]
		c.From, c.To, err = n.ends(from, to, &old)
		if err != nil {
			return err
		}
		n.Constraints[index] = c
		placeNewEvents(n.Network, known)
		return nil
	})
}

// ends finds or adds the events of a row. A file may give two events one name,
// so a row keeps the events that it had where their labels still fit.
func (n *draft) ends(fromLabel, toLabel string, old *network.Constraint) (from, to int, err error) {
	if cleanName(fromLabel) == "" || cleanName(toLabel) == "" {
		return 0, 0, errors.New("a constraint needs the names of both its events")
	}
	names := newNamer(n.Network)
	from, to = -1, -1
	if old != nil {
		from, to = old.From, old.To
	}
	resolve := func(event int, label string) int {
		if event >= 0 && n.Events[event].Label() == label {
			return event
		}
		return names.findOrAdd(cleanName(label))
	}
	from = resolve(from, fromLabel)
	return from, resolve(to, toLabel), nil
}

// PasteRows appends the constraints in rows from a spreadsheet, joining them to
// the events of the same names. It returns what the reader had to assume.
func (d *Document) PasteRows(text string) (warnings []string, err error) {
	file, err := format.ReadRows(text)
	if err != nil {
		return nil, err
	}
	return file.Warnings, d.edit("Paste rows", func(n *draft) error {
		known, names := len(n.Events), newNamer(n.Network)
		_, hasOrigin := n.Origin()
		events := make([]int, len(file.Network.Events))
		for i, e := range file.Network.Events {
			events[i] = names.findOrAdd(e.Label())
			if e.Origin && !hasOrigin {
				n.Events[events[i]].Origin = true
			}
		}
		n.selection = network.Subset{Constraints: n.addConstraints(file.Network.Constraints, events)}
		placeNewEvents(n.Network, known)
		return nil
	})
}

// addConstraints appends another network's constraints, whose events are now at
// the given indices, and returns where they went.
func (n *draft) addConstraints(constraints []network.Constraint, events []int) []int {
	first := len(n.Constraints)
	for _, c := range constraints {
		c.From, c.To = events[c.From], events[c.To]
		n.Constraints = append(n.Constraints, c)
	}
	return span(first, len(n.Constraints))
}
