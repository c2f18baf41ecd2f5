package analysis

// The declarations below fix the package's interface; their bodies are being written.

import (
	"context"
	"errors"

	"stnu/network"
)

var errPending = errors.New("analysis is not built yet")

// DefaultTrials is the paper's number of simulated runs.
const DefaultTrials = 50_000

// MaxTrials is the most runs that Options may ask for.
const MaxTrials = 100_000_000

// Options set up the simulations. The zero value runs none.
type Options struct {
	// Trials is the number of simulated runs for each rate.
	Trials int
	// Seed picks the durations, which are the same on any number of cores.
	Seed uint64
	// Workers limits the goroutines that simulate; 0 means one for each core.
	Workers int
}

// DefaultOptions returns DefaultTrials and the seed 1.
func DefaultOptions() Options { return Options{Trials: DefaultTrials, Seed: 1} }

// Check returns the verdicts and the warnings, and nothing slower.
func Check(ctx context.Context, n *network.Network) (*Result, error) { return nil, errPending }

// Analyze runs every analysis, cheapest first. Unless it is nil, report is
// called on the caller's goroutine with each partial result, the verdicts first,
// and with the final one. When ctx ends, Analyze returns its error within 100 ms.
// A panic inside an analysis comes back as a *PanicError.
func Analyze(ctx context.Context, n *network.Network, options Options, report func(*Result)) (*Result, error) {
	return nil, errPending
}

// PanicError is a defect in an analysis, caught so that the program can go on.
type PanicError struct{ Message, Stack string }

func (e *PanicError) Error() string { return "the analysis failed: " + e.Message }

// JSON returns the result as the one-line object of `stnu analyze --json`,
// with the reader's warnings before the analysis's own.
func (r *Result) JSON(file string, readerWarnings []string) ([]byte, error) { return nil, errPending }

// Evidence is the kind of a figure.
type Evidence int

// The kinds of figure.
const (
	Proved Evidence = iota
	Estimated
	Simulated
)

// String returns "proved", "estimated" or "simulated".
func (e Evidence) String() string { return "" }

// Figure is a share, ready to show.
type Figure struct {
	// Label names the figure, as the paper does where it has a name for it.
	Label    string
	Value    float64
	Evidence Evidence
	// Margin is half the 95% interval of a simulated figure.
	Margin float64
	// Meaning explains the figure in a plain sentence.
	Meaning string
}

// Percent writes the value with one decimal. Only a proof prints 100% or 0%.
func (f Figure) Percent() string { return "" }

// String is Percent with the margin of a simulated figure: "87.5% ± 0.3".
func (f Figure) String() string { return "" }

// Summary is what a result card, a report or the terminal shows of one way to act.
type Summary struct {
	// Title is in plain words, and Term is the technical name beneath it.
	Title, Term string
	// Headline is the best answer so far, or nil while there is none.
	Headline *Figure
	// Ceiling is set where the truth lies in a range from Headline up to it.
	Ceiling *Figure
	// Figures are the rows beneath the headline that are known so far.
	Figures []Figure
	// Comparisons are further rows for researchers, which a card may fold away.
	Comparisons []Figure
}

// StrongSummary sums up r.Strong.
func (r *Result) StrongSummary() Summary { return Summary{} }

// DynamicSummary sums up r.Dynamic.
func (r *Result) DynamicSummary() Summary { return Summary{} }

// Statement is a verdict in words, such as "Not strongly controllable".
type Statement struct {
	Holds bool
	Text  string
}

// Statements returns the three verdicts in words.
func (v Verdicts) Statements() []Statement { return nil }

// Method is a way to repair a network.
type Method int

const (
	// Narrowing shrinks contingent intervals.
	Narrowing Method = iota
	// Loosening widens requirements.
	Loosening
)

// Repair is a set of new bounds, short and rounded to the safe side.
type Repair struct {
	Method Method
	// Summary fits a button: "Narrow both durations to [0, 1.5]".
	Summary string
	Changes []Change
}

// Change gives one constraint new bounds.
type Change struct {
	Constraint int
	Old, New   network.Interval
}

// Apply returns a copy of the network that the repair was made for, repaired.
func (r Repair) Apply(n *network.Network) *network.Network { return nil }

// ErrNoRepair is wrapped, with the reason, by the error of a repair that cannot be made.
var ErrNoRepair = errors.New("no repair exists")

// RepairNetwork returns the least change found that makes n dynamically
// controllable and leaves its locked constraints alone.
func RepairNetwork(ctx context.Context, n *network.Network, method Method) (Repair, error) {
	return Repair{}, errPending
}

// CanDispatch reports whether Outcomes, Rehearse and FailingRun can be used: the
// network is consistent and the analysis has come as far as a strategy.
func (r *Result) CanDispatch() bool { return false }

// OutcomeMap is a slice through the realization space, along two contingents.
type OutcomeMap struct {
	// Across and Up are constraint indices. Up is −1 where only one contingent varies.
	Across, Up int
	// Size is the number of cells along each side. Cell (x, y) is at y*Size+x,
	// counted from both minima, and is judged at its centre.
	Size int
	// Reacting tells where the best strategy succeeds, Fixed where the schedule
	// of Strong.Exact does, and Possible where any valid schedule exists.
	Reacting, Fixed, Possible []bool
	// Others says in a sentence how the other contingents are treated; it is empty where there are none.
	Others string
}

// KeyContingents returns the contingents of positive width, those that matter most first.
func (r *Result) KeyContingents() []int { return nil }

// Outcomes maps the outcomes of two contingents on size×size cells.
func (r *Result) Outcomes(ctx context.Context, across, up, size int) (*OutcomeMap, error) {
	return nil, errPending
}

// Region is a convex polytope over the times of a few events. Index 0 is the
// origin and index i+1 is the i-th chosen event: time(j) − time(i) ≤ Region[i][j],
// which may be +Inf. A nil Region is empty.
type Region [][]float64

// Geometry holds the paper's polytopes, projected on a few events.
type Geometry struct {
	// Reachable is P: the schedules that an admissible decision can lead to.
	Reachable Region
	// Valid is P′: the schedules that meet every constraint.
	Valid Region
	// Strong is the strongly controllable region. Along an uncontrollable event
	// it spans the times that strong decisions can lead to.
	Strong Region
}

// Project returns the exact projection of n's polytopes on the given events.
func Project(ctx context.Context, n *network.Network, events []int) (*Geometry, error) {
	return nil, errPending
}

// Run is one rehearsal of the best strategy.
type Run struct {
	// Durations holds each contingent's duration by constraint index, and 0 for requirements.
	Durations []float64
	// Times holds each event's time by index.
	Times []float64
	// Steps lists every event in the order that it happened.
	Steps []Step
	// Broken lists the requirements that the run broke. It is empty for a success.
	Broken []Violation
}

// Step is one event happening.
type Step struct {
	Event int
	Time  float64
	// Observed is true where nature ended a contingent, and false where the agent acted.
	Observed bool
	// Next is what the agent then means to do, or nil where it can only wait.
	Next *Intent
}

// Intent is the agent's next action, unless it observes something first.
type Intent struct {
	Event int
	// At is the planned time, and By the latest that the requirements allow, which may be +Inf.
	At, By float64
}

// Violation is a requirement that a run broke.
type Violation struct {
	Constraint int
	// Actual is the time that passed between its events.
	Actual float64
	// Step is the index of the step at which the second of its events happened.
	Step int
}

// Draw returns the durations of a numbered trial, by constraint index.
func (r *Result) Draw(trial int) []float64 { return nil }

// Rehearse runs the best strategy on durations given by constraint index.
// It refuses a duration outside its contingent's bounds.
func (r *Result) Rehearse(ctx context.Context, durations []float64) (*Run, error) {
	return nil, errPending
}

// FailingRun returns the first trial from the given number on in which the best
// strategy fails, and that trial's number. The run is nil where none is found.
func (r *Result) FailingRun(ctx context.Context, from int) (*Run, int, error) {
	return nil, 0, errPending
}
