package analysis_test

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"stnu/analysis"
	"stnu/analysis/internal/testnet"
	"stnu/network"
)

var benchSizes = []int{500, 1000, 2500, 5000}

// uncontrollableLanes adds three warnings, each due shortly before a contingent ends.
func uncontrollableLanes(events int) *network.Network {
	n := testnet.Lanes(events, 1)
	contingents := n.Contingents()
	for _, part := range []int{1, 2, 3} {
		index := contingents[part*len(contingents)/4]
		c := n.Constraints[index]
		n.Events = append(n.Events, network.Event{ID: fmt.Sprint("warning ", part)})
		testnet.Require(n, len(n.Events)-1, c.To, 1, 1+0.9*c.Bounds.Width())
	}
	return n
}

func BenchmarkCheck(b *testing.B) {
	run := func(name string, n *network.Network) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := analysis.Check(b.Context(), n); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("project/160", testnet.Project(160, 0.6, 1))
	for _, events := range benchSizes {
		run(fmt.Sprint("lanes/", events), testnet.Lanes(events, 1))
	}
	run("chain/20000", testnet.Chain(20_000))
}

// BenchmarkStages reports for each stage of Analyze its milliseconds, and the megabytes that it allocates in Go.
func BenchmarkStages(b *testing.B) {
	run := func(name string, n *network.Network) {
		b.Run(name, func(b *testing.B) {
			spent, allocated := map[string]time.Duration{}, map[string]uint64{}
			var memory runtime.MemStats
			for b.Loop() {
				runtime.ReadMemStats(&memory)
				stage, since, before := "Verdicts", time.Now(), memory.TotalAlloc
				if _, err := analysis.Analyze(b.Context(), n, analysis.DefaultOptions(), func(r *analysis.Result) {
					spent[stage] += time.Since(since)
					runtime.ReadMemStats(&memory)
					allocated[stage] += memory.TotalAlloc - before
					stage, since, before = r.Stage, time.Now(), memory.TotalAlloc
				}); err != nil {
					b.Fatal(err)
				}
			}
			for stage := range spent {
				name := strings.ReplaceAll(stage, " ", "_")
				b.ReportMetric(spent[stage].Seconds()*1e3/float64(b.N), name+"-ms")
				b.ReportMetric(float64(allocated[stage])/1e6/float64(b.N), name+"-MB")
			}
		})
	}
	run("project/160", testnet.Project(160, 0.6, 1))
	for _, events := range benchSizes {
		run(fmt.Sprint("lanes/", events), uncontrollableLanes(events))
	}
}

// BenchmarkStop cancels an analysis in each of its stages, and reports the longest wait for it to return.
func BenchmarkStop(b *testing.B) {
	for name, n := range map[string]*network.Network{"project/1000": testnet.Project(1000, 0.55, 1), "lanes/2500": uncontrollableLanes(2500)} {
		b.Run(name, func(b *testing.B) {
			var worst time.Duration
			for b.Loop() {
				for _, stage := range stageNames(b) {
					worst = max(worst, timeToStop(b, n, stage, 10*time.Millisecond), timeToStop(b, n, stage, 300*time.Millisecond))
				}
			}
			b.ReportMetric(worst.Seconds()*1e3, "worst-ms")
		})
	}
}

func stageNames(tb testing.TB) []string {
	var names []string
	if _, err := analysis.Analyze(tb.Context(), deadline(), analysis.Options{}, func(r *analysis.Result) {
		if !r.Done {
			names = append(names, r.Stage)
		}
	}); err != nil {
		tb.Fatal(err)
	}
	return names
}

// timeToStop cancels an analysis some time after a stage begins.
func timeToStop(b *testing.B, n *network.Network, stage string, delay time.Duration) time.Duration {
	ctx, cancel := context.WithCancel(b.Context())
	defer cancel()
	cancelled, armed := make(chan time.Time, 1), false
	_, err := analysis.Analyze(ctx, n, analysis.Options{Trials: 2000}, func(r *analysis.Result) {
		if r.Stage == stage && !armed {
			armed = true
			time.AfterFunc(delay, func() { cancelled <- time.Now(); cancel() })
		}
	})
	if err == nil {
		return 0
	}
	return time.Since(<-cancelled)
}
