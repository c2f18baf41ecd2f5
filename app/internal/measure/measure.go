// Package measure lists the single numbers of an analysis, for tables and plots.
package measure

import (
	"math"
	"strconv"

	"stnu/analysis"
)

// Measure is one number that an analysis gives for a whole network.
type Measure int

// The measures, in the order of a table's columns.
const (
	LPObjective Measure = iota
	LPDegree
	LPSimulated
	LeastTotalDegree
	LeastTotalSimulated
	LeastLargestDegree
	LeastLargestSimulated
	LongestShortestDegree
	LongestShortestSimulated
	DSC
	DSCUpperBound
	DSCSimulated
	Relaxation
	JointRelaxation
	Normal
	Estimate
	Earliest
	Best
	Ceiling
	// Count is the number of measures, so that a loop can range over it.
	Count
)

var descriptions = [Count]struct {
	key      string
	evidence analysis.Evidence
}{
	LPObjective:              {"lp_objective", analysis.Proved},
	LPDegree:                 {"lp_degree", analysis.Proved},
	LPSimulated:              {"lp_simulated", analysis.Simulated},
	LeastTotalDegree:         {"least_total_degree", analysis.Proved},
	LeastTotalSimulated:      {"least_total_simulated", analysis.Simulated},
	LeastLargestDegree:       {"least_largest_degree", analysis.Proved},
	LeastLargestSimulated:    {"least_largest_simulated", analysis.Simulated},
	LongestShortestDegree:    {"longest_shortest_degree", analysis.Proved},
	LongestShortestSimulated: {"longest_shortest_simulated", analysis.Simulated},
	DSC:                      {"exact_degree", analysis.Proved},
	DSCUpperBound:            {"exact_upper_bound", analysis.Proved},
	DSCSimulated:             {"exact_simulated", analysis.Simulated},
	Relaxation:               {"relaxation_degree", analysis.Proved},
	JointRelaxation:          {"joint_relaxation_degree", analysis.Proved},
	Normal:                   {"normal", analysis.Estimated},
	Estimate:                 {"estimate", analysis.Estimated},
	Earliest:                 {"earliest", analysis.Simulated},
	Best:                     {"best", analysis.Simulated},
	Ceiling:                  {"ceiling", analysis.Simulated},
}

// Key names the measure in a CSV file.
func (m Measure) Key() string { return descriptions[m].key }

// Evidence tells what kind of figure the measure is.
func (m Measure) Evidence() analysis.Evidence { return descriptions[m].evidence }

// OfObjective returns the degree and the simulated success of the fixed schedule chosen for an objective.
func OfObjective(o analysis.Objective) (degree, simulated Measure) {
	pair := [...][2]Measure{
		analysis.LeastShareRemoved:       {LPDegree, LPSimulated},
		analysis.LeastTotalRemoved:       {LeastTotalDegree, LeastTotalSimulated},
		analysis.LeastLargestRemoval:     {LeastLargestDegree, LeastLargestSimulated},
		analysis.LongestShortestInterval: {LongestShortestDegree, LongestShortestSimulated},
		analysis.LargestVolume:           {DSC, DSCSimulated},
	}[o]
	return pair[0], pair[1]
}

// Value is a measure of one network. Low and High are the 95% interval of a simulated one.
type Value struct {
	Known             bool
	Number, Low, High float64
}

// Values holds every measure of one network.
type Values [Count]Value

// Of picks the measures out of a result.
func Of(r *analysis.Result) Values {
	var v Values
	for i := range r.Strong.Alternatives {
		v.setDecision(&r.Strong.Alternatives[i])
	}
	if lp := r.Strong.LP; lp != nil {
		v.setDecision(lp)
		v.set(LPObjective, &lp.Optimum)
	}
	if exact := r.Strong.Exact; exact != nil {
		v.setDecision(exact)
		v.set(DSCUpperBound, &exact.Optimum)
	}
	d := r.Dynamic
	if d.Relaxation != nil {
		v.set(Relaxation, &d.Relaxation.Degree)
	}
	if d.JointRelaxation != nil {
		v.set(JointRelaxation, &d.JointRelaxation.Degree)
	}
	v.set(Normal, d.Normal)
	v.set(Estimate, d.Estimate)
	v.setRate(Earliest, d.Earliest)
	v.setRate(Best, d.Best)
	v.setRate(Ceiling, d.Ceiling)
	return v
}

func (v *Values) set(m Measure, number *float64) {
	if number != nil {
		v[m] = Value{Known: true, Number: *number}
	}
}

func (v *Values) setRate(m Measure, rate *analysis.Rate) {
	if rate != nil {
		v[m] = Value{true, rate.Rate, rate.Low, rate.High}
	}
}

func (v *Values) setDecision(d *analysis.Decision) {
	degree, simulated := OfObjective(d.Objective)
	v.set(degree, &d.Degree)
	v.setRate(simulated, d.Simulated)
}

// Cell writes a number for a CSV file, with every digit. The cell of an infinity or a NaN is empty.
func Cell(number float64) string {
	switch size := math.Abs(number); {
	case math.IsNaN(number) || math.IsInf(number, 0):
		return ""
	case size == 0:
		return "0"
	case size < 1e-6 || size >= 1e16:
		return strconv.FormatFloat(number, 'g', -1, 64)
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}
