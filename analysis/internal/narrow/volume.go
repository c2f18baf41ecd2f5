package narrow

import (
	"context"
	"math"

	"stnu/analysis/internal/glpk"
	"stnu/analysis/internal/model"
)

const (
	// leastShare is the smallest share at which a tangent is taken.
	leastShare = 1e-7
	// A search ends when its bounds on the degree are this close, both ways.
	absoluteGap = 2e-7
	relativeGap = 1e-4
	// negligible is a degree that counts as none.
	negligible    = 1e-9
	maxRefinement = 60
)

// Volume finds the box of largest volume that a program's rows allow. The
// logarithm of the volume is concave, so tangents bound it from above, and a
// sequence of linear programs closes on it.
type Volume struct {
	program *Program
	// logShares bound the logarithm of each link's kept share.
	logShares []glpk.Column
}

// NewVolume makes the volume the program's objective, which must be empty so far.
func NewVolume(p *Program) *Volume {
	v := &Volume{program: p, logShares: make([]glpk.Column, len(p.Cuts))}
	for k, cut := range p.Cuts {
		if cut.Free() {
			v.logShares[k] = p.AddColumn(math.Inf(-1), 0)
			p.SetCost(v.logShares[k], -1)
			v.addTangent(k, 1)
		}
	}
	return v
}

// addTangent requires z ≤ log(at) + (share − at)/at, where share is 1 − ε⁻ − ε⁺.
func (v *Volume) addTangent(link int, at float64) {
	// Scaling the row by √at keeps both of its factors near enough to 1.
	scale := math.Sqrt(at)
	terms := append(v.program.Cuts[link].Times(scale/at), glpk.Term{Column: v.logShares[link], Factor: scale})
	v.program.AddRow(terms, scale*(math.Log(at)+1/at-1))
}

// Maximise returns the largest box and a proved upper bound on its degree.
func (v *Volume) Maximise(ctx context.Context) (best model.Box, bound float64, err error) {
	m := v.program.Model
	bestLog := math.Inf(-1)
	for range maxRefinement {
		box, boundLog, err := v.step(ctx)
		if err != nil {
			return nil, 0, err
		}
		if logDegree := m.LogDegree(box); best == nil || logDegree > bestLog {
			best, bestLog = box, logDegree
		}
		bound = math.Exp(boundLog)
		gap := bound - math.Exp(bestLog)
		if (gap <= absoluteGap && gap <= relativeGap*bound) || (bound < negligible && boundLog-bestLog < 1) || !v.refine() {
			break
		}
	}
	return best, bound, nil
}

// step solves the program as it stands. It returns a box that the rows allow,
// and the logarithm of a degree that no such box exceeds.
func (v *Volume) step(ctx context.Context) (model.Box, float64, error) {
	cost, err := v.program.Minimise(ctx)
	if err != nil {
		return nil, 0, err
	}
	return v.program.Box(), -cost, nil
}

// refine adds a tangent wherever the last solution overrates a share, and reports whether it did.
func (v *Volume) refine() bool {
	p := v.program
	tangents := make([]float64, len(p.Cuts))
	for k, cut := range p.Cuts {
		if !cut.Free() {
			continue
		}
		share, claimed := 1-p.Value(cut.Low)-p.Value(cut.High), p.Value(v.logShares[k])
		// A tangent at the share alone would stall where the program keeps returning 0.
		at := max(share, math.Exp(claimed)/8, leastShare)
		if claimed-(math.Log(at)+(share-at)/at) > 2e-9/math.Sqrt(at) {
			tangents[k] = at
		}
	}
	refined := false
	for k, at := range tangents {
		if at > 0 {
			v.addTangent(k, at)
			refined = true
		}
	}
	return refined
}
