package dynamic

import (
	"context"
	"errors"
	"slices"

	"stnu/analysis/internal/glpk"
	"stnu/analysis/internal/model"
	"stnu/analysis/internal/narrow"
)

// RelaxJointly returns the largest box in which no conflict has a negative
// length, and the conflicts that it took, the known ones first. It solves,
// checks, adds the new conflict and repeats. A conflict can also be resolved in
// other ways, so a larger controllable box may exist. The box is nil where none
// is found. Links that locked marks, if it is not nil, stay whole.
func RelaxJointly(ctx context.Context, m *model.Model, known []*model.Cycle, locked []bool) (model.Box, []*model.Cycle, error) {
	var box model.Box
	j := &jointProgram{}
	err := glpk.With(func(problem *glpk.Problem) (err error) {
		j.program = narrow.New(problem, m, func(link int) bool { return locked == nil || !locked[link] })
		j.volume = narrow.NewVolume(j.program)
		for _, conflict := range known {
			j.add(conflict)
		}
		box, err = j.solve(ctx)
		return err
	})
	if errors.Is(err, glpk.ErrInfeasible) {
		return nil, j.conflicts, nil
	}
	if box != nil {
		box, err = narrow.Settle(m, box, func(judged *model.Model, b model.Box) (bool, error) { return Controllable(ctx, judged, b) })
	}
	return box, j.conflicts, err
}

type jointProgram struct {
	program   *narrow.Program
	volume    *narrow.Volume
	conflicts []*model.Cycle
}

// add requires that the conflict's length is not negative, and reports whether that is news.
func (j *jointProgram) add(conflict *model.Cycle) bool {
	if slices.ContainsFunc(j.conflicts, conflict.Equal) {
		return false
	}
	j.conflicts = append(j.conflicts, conflict)
	var terms []glpk.Term
	for _, use := range conflict.Links {
		terms = j.program.AppendRelief(terms, use)
	}
	m := j.program.Model
	j.program.AddRow(terms, m.Length(conflict, m.Full)/m.Scale)
	return true
}

func (j *jointProgram) solve(ctx context.Context) (model.Box, error) {
	m := j.program.Model
	for range MaxRounds(m) {
		box, _, err := j.volume.Maximise(ctx)
		if err != nil {
			return nil, err
		}
		// Mending a copy turns up several conflicts for one costly solve.
		news := false
		for mended := box.Clone(); ; news = true {
			conflict, err := FindConflict(ctx, m, mended)
			if err != nil {
				return nil, err
			}
			if conflict == nil || !j.add(conflict) {
				break
			}
			if len(j.conflicts) > MaxRounds(m) {
				return nil, nil
			}
			if !Resolve(m, conflict, mended, nil) {
				news = true
				break
			}
		}
		if !news {
			return box, nil
		}
	}
	return nil, nil
}
