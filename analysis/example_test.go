package analysis_test

import (
	"context"
	"fmt"
	"log"

	"stnu/analysis"
	"stnu/network"
)

// trip has two legs of up to two hours each, and three hours to get to the meeting.
func trip() *network.Network {
	const home, station, train, meeting = 0, 1, 2, 3
	return &network.Network{
		Unit:   "h",
		Events: []network.Event{{ID: "home", Origin: true}, {ID: "station"}, {ID: "train"}, {ID: "meeting"}},
		Constraints: []network.Constraint{
			{From: home, To: station, Kind: network.Contingent, Bounds: network.Interval{Min: 0, Max: 2}},
			{From: station, To: train, Bounds: network.AtLeast(0)},
			{From: train, To: meeting, Kind: network.Contingent, Bounds: network.Interval{Min: 0, Max: 2}},
			{From: home, To: meeting, Bounds: network.AtMost(3)},
		},
	}
}

func ExampleCheck() {
	result, err := analysis.Check(context.Background(), trip())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", result.Verdicts)
	// Output: {Consistent:true StronglyControllable:false DynamicallyControllable:false}
}

func ExampleAnalyze() {
	result, err := analysis.Analyze(context.Background(), trip(), analysis.DefaultOptions(), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("with a fixed schedule: %.4f\n", result.Strong.Exact.Degree)
	fmt.Println("reacting:", result.DynamicSummary().Headline)
	fmt.Println(result.Conflicts[0].Explanation)
	// Output:
	// with a fixed schedule: 0.5625
	// reacting: 87.6% ± 0.3
	// “home → station” and “train → meeting” can add up to 4 h, but “meeting” is due within 3 h of “home”: 1 h too long.
}

func ExampleRepairNetwork() {
	plan := trip()
	repair, err := analysis.RepairNetwork(context.Background(), plan, analysis.Narrowing)
	if err != nil {
		log.Fatal(err)
	}
	result, err := analysis.Check(context.Background(), repair.Apply(plan))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(repair.Summary)
	fmt.Println(result.DynamicallyControllable)
	// Output:
	// Narrow both durations to [0, 1.5]
	// true
}
