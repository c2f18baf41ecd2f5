// Package narrow builds linear programs whose solutions are narrowings of the
// contingent intervals. Strong and dynamic controllability add their own rows.
package narrow

import (
	"stnu/analysis/internal/glpk"
	"stnu/analysis/internal/model"
)

// Program is a linear program with two variables for each link that can be
// narrowed: the shares of its width that are cut from either end. Times in
// its rows are in units of the model's Scale.
type Program struct {
	*glpk.Problem
	Model *model.Model
	// Cuts is indexed by link. An entry is zero where the link stays whole.
	Cuts []Cut
}

// Cut holds the paper's ε⁻ and ε⁺ of one link, as shares.
type Cut struct{ Low, High glpk.Column }

// Free reports whether the link may be narrowed.
func (c Cut) Free() bool { return c.Low != 0 }

// Times returns the terms of factor × (ε⁻ + ε⁺).
func (c Cut) Times(factor float64) []glpk.Term {
	return []glpk.Term{{Column: c.Low, Factor: factor}, {Column: c.High, Factor: factor}}
}

// New adds the variables for the links that have a width and that free accepts.
func New(problem *glpk.Problem, m *model.Model, free func(link int) bool) *Program {
	p := &Program{Problem: problem, Model: m, Cuts: make([]Cut, len(m.Links))}
	for k := range m.Links {
		if m.Full[k].Width() > 0 && free(k) {
			p.Cuts[k] = Cut{problem.AddColumn(0, 1), problem.AddColumn(0, 1)}
			problem.AddRow(p.Cuts[k].Times(1), 1)
		}
	}
	return p
}

// Width returns a link's width in the units of the rows.
func (p *Program) Width(link int) float64 { return p.Model.Full[link].Width() / p.Model.Scale }

// AppendRelief appends the terms for minus the length that narrowing adds to a use of a link.
func (p *Program) AppendRelief(terms []glpk.Term, use model.LinkUse) []glpk.Term {
	cut, width := p.Cuts[use.Link], p.Width(int(use.Link))
	if cut.Free() && use.Lower != 0 {
		terms = append(terms, glpk.Term{Column: cut.Low, Factor: -use.Lower * width})
	}
	if cut.Free() && use.Upper != 0 {
		terms = append(terms, glpk.Term{Column: cut.High, Factor: -use.Upper * width})
	}
	return terms
}

// Box returns the narrowing in the last solution.
func (p *Program) Box() model.Box {
	// A smaller cut than this is the solver's rounding.
	const noise = 1e-12
	box := p.Model.Full.Clone()
	for k, cut := range p.Cuts {
		if !cut.Free() {
			continue
		}
		full := box[k]
		if share := p.Value(cut.Low); share > noise {
			box[k].Min = min(full.Min+share*full.Width(), full.Max)
		}
		if share := p.Value(cut.High); share > noise {
			box[k].Max = max(full.Max-share*full.Width(), box[k].Min)
		}
	}
	return box
}
