package chart

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
	"pgregory.net/rapid"

	"stnu/analysis"
	"stnu/network"
)

// encloses counts the edges that a ray to the right crosses.
func encloses(polygon []point, p point) bool {
	inside := false
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			inside = !inside
		}
	}
	return inside
}

func TestOutlinesCoverEachCellOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(1, 8).Draw(t, "size")
		marked := rapid.SliceOfN(rapid.Bool(), size*size, size*size).Draw(t, "marked")
		outlines := cells{size, size, func(i int) bool { return marked[i] }}.outlines()
		for i, want := range marked {
			centre := xy((float64(i%size)+0.5)/float64(size), (float64(i/size)+0.5)/float64(size))
			covers := len(slices.DeleteFunc(slices.Clone(outlines), func(o []point) bool { return !encloses(o, centre) }))
			if covers > 1 || (covers == 1) != want {
				t.Fatalf("cell %d is covered %d times", i, covers)
			}
		}
	})
}

// regionAround draws a region of whole numbers that is not empty, with its events about offset after the origin.
func regionAround(t *rapid.T, events int, offset float64) (analysis.Region, []network.Interval) {
	times, view := []float64{0}, make([]network.Interval, events)
	for i := range view {
		times = append(times, offset+float64(rapid.IntRange(1, 5).Draw(t, "time")))
		view[i] = network.Interval{Min: offset, Max: offset + float64(6+i)}
	}
	region := make(analysis.Region, len(times))
	for i := range times {
		for j := range times {
			region[i] = append(region[i], times[j]-times[i]+rapid.SampledFrom([]float64{0, 1, 3, math.Inf(1)}).Draw(t, "slack"))
		}
	}
	return region, view
}

// wholePoints lists the region's points with whole coordinates. They include all its corners, since its bounds are differences.
func wholePoints(region analysis.Region, view []network.Interval) []r3.Vec {
	var points []r3.Vec
	var extend func(times []float64, p r3.Vec)
	extend = func(times []float64, p r3.Vec) {
		last := len(times) - 1
		for i, time := range times[:last] {
			if times[last]-time > region[i][last] || time-times[last] > region[last][i] {
				return
			}
		}
		if last == len(view) {
			points = append(points, p)
			return
		}
		for time := view[last].Min; time <= view[last].Max; time++ {
			extend(append(slices.Clip(times), time), r3.Add(p, r3.Scale((time-view[last].Min)/view[last].Width(), along(last))))
		}
	}
	extend([]float64{0}, r3.Vec{})
	return points
}

func TestPolytopesReachAsFarAsTheirRegions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		region, view := regionAround(t, rapid.IntRange(2, 3).Draw(t, "events"), rapid.SampledFrom([]float64{0, 1.7e12}).Draw(t, "offset"))
		var corners []r3.Vec
		if len(view) == 2 {
			corners = polygonOf(region, view)
		} else {
			for _, f := range facesOf(region, view) {
				corners = append(corners, f.corners...)
			}
		}
		component := rapid.Float64Range(-1, 1)
		direction := r3.Vec{X: component.Draw(t, "x"), Y: component.Draw(t, "y"), Z: component.Draw(t, "z")}
		reach := func(points []r3.Vec) float64 {
			farthest := math.Inf(-1)
			for _, p := range points {
				farthest = max(farthest, r3.Dot(p, direction))
			}
			return farthest
		}
		if got, want := reach(corners), reach(wholePoints(region, view)); math.Abs(got-want) > 1e-5 {
			t.Fatalf("the corners reach %v, and the region %v", got, want)
		}
	})
}

func TestTicksAreInsideAndApart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width := math.Pow(10, rapid.Float64Range(-8, 14).Draw(t, "digits"))
		start := width * rapid.SampledFrom([]float64{0, -0.3, 7, 999, 1e9}).Draw(t, "start")
		a := axis{span: network.Interval{Min: start, Max: start + width}, to: rapid.Float64Range(100, 900).Draw(t, "length")}
		ticks := a.ticks(roomAcross)
		if len(ticks) == 0 {
			t.Fatal("no ticks")
		}
		for i, tick := range ticks {
			if share := a.share(tick.value); share < -1e-4 || share > 1+1e-4 {
				t.Fatalf("%v is outside", tick)
			}
			if i > 0 && (tick.label == ticks[i-1].label || a.at(tick.value)-a.at(ticks[i-1].value) < smallWidth(tick.label)) {
				t.Fatalf("%v runs into %v", tick, ticks[i-1])
			}
		}
	})
}

func TestEpochTimesAreCountedFromARoundBase(t *testing.T) {
	a := axis{name: "Time", unit: "ms", span: spanOf([]float64{0, 1.7e12 + 100, 1.7e12 + 400, 1.7e12 + 900}), to: 500}
	if title, first := a.title(500)[0], a.ticks(roomAcross)[0].label; title != "Time (ms after 1700000000000)" || first != "100" {
		t.Errorf("got %q, starting at %q", title, first)
	}
}
