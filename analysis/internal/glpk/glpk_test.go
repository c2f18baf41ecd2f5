package glpk

import (
	"context"
	"errors"
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"stnu/analysis/internal/guard"
)

// knapsack maximises x + 2y under x + y ≤ limit, with both from 0 to 3. It writes x twice, which GLPK would abort on.
func knapsack(ctx context.Context, limit float64) (optimum float64, err error) {
	err = With(func(p *Problem) error {
		x, y := p.AddColumn(0, 3), p.AddColumn(0, 3)
		p.SetCost(x, -1)
		p.SetCost(y, -2)
		p.AddRow([]Term{{x, 0.5}, {y, 1}, {x, 0.5}}, limit)
		optimum, err = p.Minimise(ctx)
		return err
	})
	return -optimum, err
}

func TestManyGoroutinesSolveAtOnce(t *testing.T) {
	if err := guard.Parallel(t.Context(), 16, 2000, func(ctx context.Context, i int) error {
		limit := 3 + float64(i%4)
		got, err := knapsack(ctx, limit)
		if got != limit+3 {
			t.Errorf("with the limit %v the optimum is %v", limit, got)
		}
		return err
	}); err != nil {
		t.Error(err)
	}
}

func TestInfeasible(t *testing.T) {
	if _, err := knapsack(t.Context(), -1); !errors.Is(err, ErrInfeasible) {
		t.Errorf("got %v", err)
	}
}

func TestBadArgumentsNeverReachGLPK(t *testing.T) {
	for name, misuse := range map[string]func(*Problem, Column){
		"NaN bound":       func(p *Problem, _ Column) { p.AddColumn(math.NaN(), 1) },
		"reversed bounds": func(p *Problem, x Column) { p.SetBounds(x, 2, 1) },
		"infinite cost":   func(p *Problem, x Column) { p.SetCost(x, math.Inf(1)) },
		"NaN factor":      func(p *Problem, x Column) { p.AddRow([]Term{{x, math.NaN()}}, 1) },
		"NaN row":         func(p *Problem, x Column) { p.AddRow([]Term{{x, 1}}, math.NaN()) },
		"unknown column":  func(p *Problem, x Column) { p.AddRow([]Term{{x + 1, 1}}, 1) },
	} {
		if err := With(func(p *Problem) error {
			misuse(p, p.AddColumn(0, 1))
			_, err := p.Minimise(t.Context())
			return err
		}); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func TestEmptyProblem(t *testing.T) {
	if err := With(func(p *Problem) error {
		p.AddRow(nil, 0)
		_, err := p.Minimise(t.Context())
		return err
	}); err != nil {
		t.Error(err)
	}
}

func residentPages(t *testing.T) int {
	t.Helper()
	runtime.GC()
	status, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		t.Skip("this system does not tell a process's size:", err)
	}
	pages, err := strconv.Atoi(strings.Fields(string(status))[1])
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

func TestCancelledProblemsAreFreed(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	// Each problem takes about 100 kB, so a thousand leaked ones would take 100 MB.
	abandon := func(times int) int {
		for range times {
			if err := With(func(p *Problem) error {
				for range 1000 {
					p.AddColumn(0, 1)
				}
				_, err := p.Minimise(ctx)
				return err
			}); !errors.Is(err, context.Canceled) {
				t.Fatal(err)
			}
		}
		return residentPages(t) * os.Getpagesize()
	}
	if before, after := abandon(20), abandon(1000); after > before+20<<20 {
		t.Errorf("the process grew from %d to %d bytes", before, after)
	}
}
