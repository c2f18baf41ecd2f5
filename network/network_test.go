package network_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"stnu/network"
)

func Example() {
	n := &network.Network{
		Unit:   "min",
		Events: []network.Event{{ID: "mix", Origin: true}, {ID: "reacted"}, {ID: "add"}},
		Constraints: []network.Constraint{
			{From: 0, To: 1, Kind: network.Contingent, Bounds: network.Interval{Min: 20, Max: 31}},
			{From: 1, To: 2, Bounds: network.AtLeast(0)},
		},
	}
	for i, c := range n.Constraints {
		fmt.Println(c.Kind, n.ConstraintLabel(i), c.Bounds)
	}
	n.Constraints[0].Bounds.Max = 10
	fmt.Println(n.Validate())
	// Output:
	// contingent mix → reacted [20, 31]
	// requirement reacted → add [0, ∞)
	// the contingent “mix → reacted” has its minimum 20 above its maximum 10
}

func TestValidate(t *testing.T) {
	contingent := func(from, to int, least, most float64) network.Constraint {
		return network.Constraint{From: from, To: to, Kind: network.Contingent, Bounds: network.Interval{Min: least, Max: most}}
	}
	requirement := func(least, most float64) network.Constraint {
		return network.Constraint{From: 1, To: 2, Bounds: network.Interval{Min: least, Max: most}}
	}
	for want, constraints := range map[string][]network.Constraint{
		"":                     {contingent(0, 1, -1, 2), contingent(1, 2, 3, 3), contingent(1, 3, 0, 1), requirement(5, 3)},
		"already ends":         {contingent(1, 3, 1, 2), contingent(2, 3, 1, 2)},
		"cycle of contingents": {contingent(1, 2, 1, 2), contingent(2, 3, 1, 2), contingent(3, 1, 1, 2)},
		"is a loop":            {contingent(1, 1, 1, 2)},
		"ends at the origin":   {contingent(1, 0, 1, 2)},
		"finite":               {contingent(1, 2, 1, math.Inf(1))},
		"NaN":                  {requirement(math.NaN(), 1)},
		"beyond 1e100":         {requirement(0, 1e308)},
		"minimum of ∞":         {requirement(math.Inf(1), math.Inf(1))},
		"has 4 events":         {contingent(1, 4, 1, 2)},
	} {
		n := network.Network{Events: []network.Event{{ID: "a", Origin: true}, {ID: "b"}, {ID: "c"}, {ID: "d"}}, Constraints: constraints}
		var invalid *network.InvalidError
		if err := n.Validate(); errors.As(err, &invalid) != (want != "") || (err != nil && !strings.Contains(err.Error(), want)) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for want, events := range map[string][]network.Event{
		"no id":      {{}},
		"the id “a”": {{ID: "a"}, {ID: "a"}},
		"both":       {{ID: "a", Origin: true}, {ID: "b", Origin: true}},
		"position":   {{ID: "a", Position: network.Point{X: math.NaN()}}},
	} {
		if err := (&network.Network{Events: events}).Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestParseInterval(t *testing.T) {
	for text, want := range map[string]string{
		"5 10": "[5, 10]", "[5, 10]": "[5, 10]", "[5,10]": "[5, 10]", "5..10": "[5, 10]", "5 to 10": "[5, 10]", "5;10": "[5, 10]",
		"5-10": "[5, 10]", "5 - 10": "[5, 10]", "5–10": "[5, 10]", "-5 -3": "[−5, −3]", "1e-3": "[0.001, 0.001]", "[2,5, 4]": "[2.5, 4]",
		"<= 3": "≤ 3", "≥0": "[0, ∞)", "2,5 4": "[2.5, 4]", "0,inf": "[0, ∞)", "INF": "(−∞, ∞)", " 7 ": "[7, 7]", "-0 0": "[0, 0]",
		"5,10": "", "": "", "1 2 3": "", "soon": "", "nan": "", "0x10 20": "", "<=": "", "1e999": "", "1,000 2,000": "", "0,125 1": "[0.125, 1]",
	} {
		got, err := network.ParseInterval(text)
		if (err != nil) != (want == "") || (err == nil && got.String() != want) {
			t.Errorf("%q gives %v, %v; want %q", text, got, err, want)
		}
	}
}

func TestFormatNumber(t *testing.T) {
	for want, value := range map[string]float64{"140.73": 140.73000000000002, "1700000000000.5": 1.7e12 + 0.5, "0.0001235": 0.00012345678, "−2": -2, "1e18": 1e18} {
		if got := network.FormatNumber(value); got != want {
			t.Errorf("%v reads %q, want %q", value, got, want)
		}
	}
}

func FuzzParseInterval(f *testing.F) {
	for _, text := range []string{"5 10", "[1e-9, ∞)", "<= -2,5", "inf", "1e16 1e100"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		interval, err := network.ParseInterval(text)
		if err != nil {
			return
		}
		if again, err := network.ParseInterval(interval.Exact()); err != nil || again != interval {
			t.Errorf("%q gives %s, which reads back as %v, %v", text, interval.Exact(), again, err)
		}
	})
}
