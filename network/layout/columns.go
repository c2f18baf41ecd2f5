package layout

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"stnu/network"
)

// arc is a constraint, turned to run from its earlier event to its later one.
type arc struct {
	early, late int
	contingent  bool
	// window marks an arc that may cross others; see Windows.
	window bool
}

// intoColumns gives each event of a connected network a column, so that every arc runs to the right.
func intoColumns(n *network.Network) ([]arc, []int) {
	order := inTimeOrder(n)
	place := make([]int, len(order))
	for i, event := range order {
		place[event] = i
	}
	arcs := make([]arc, len(n.Constraints))
	later := make([][]int, len(order))
	earlierCount := make([]int, len(order))
	windows := Windows(n)
	for i, c := range n.Constraints {
		a := arc{c.From, c.To, c.Kind == network.Contingent, windows[i]}
		if place[a.early] > place[a.late] {
			a.early, a.late = a.late, a.early
		}
		arcs[i] = a
		later[a.early] = append(later[a.early], a.late)
		earlierCount[a.late]++
	}

	origin, hasOrigin := n.Origin()
	columns := make([]int, len(order))
	// An event is held when moving it to the right would stretch an arc from a fork or the origin.
	held := make([]bool, len(order))
	for _, event := range order {
		if hasOrigin && event != origin {
			columns[event] = max(columns[event], 1)
		}
		for _, next := range later[event] {
			columns[next] = max(columns[next], columns[event]+1)
			held[next] = held[next] || held[event] || len(later[event]) > 1 || n.Events[event].Origin
		}
	}
	for _, event := range slices.Backward(order) {
		pulled := len(later[event]) > earlierCount[event] || len(later[event]) > 0 && !held[event]
		if pulled && !n.Events[event].Origin {
			columns[event] = math.MaxInt
			for _, next := range later[event] {
				columns[event] = min(columns[event], columns[next]-1)
			}
		}
	}
	return arcs, columns
}

// inTimeOrder lists the events so that each follows those that must precede it,
// and otherwise by earliest time. A cycle is broken at its earliest event.
func inTimeOrder(n *network.Network) []int {
	times := earliestTimes(n)
	byTime := make([]int, len(n.Events))
	for event := range byTime {
		byTime[event] = event
		if n.Events[event].Origin {
			times[event] = math.Inf(-1)
		}
	}
	slices.SortStableFunc(byTime, func(a, b int) int { return cmp.Compare(times[a], times[b]) })

	// From here on an event is known by its place in byTime.
	later, awaited := precedences(n, byTime)
	var ready placeHeap
	for place, count := range awaited {
		if count == 0 {
			ready = append(ready, place)
		}
	}
	order := make([]int, 0, len(byTime))
	for earliest := 0; len(order) < len(byTime); {
		if len(ready) == 0 {
			for awaited[earliest] <= 0 {
				earliest++
			}
			awaited[earliest], ready = 0, append(ready, earliest)
		}
		place := ready.takeLeast()
		order = append(order, byTime[place])
		for _, next := range later[place] {
			if awaited[next]--; awaited[next] == 0 {
				heap.Push(&ready, next)
			}
		}
	}
	return order
}

// precedences tells, by places in byTime, which events cannot come before each
// event, and how many each has to wait for.
func precedences(n *network.Network, byTime []int) (later [][]int, awaited []int) {
	place := make([]int, len(byTime))
	for i, event := range byTime {
		place[event] = i
	}
	later, awaited = make([][]int, len(byTime)), make([]int, len(byTime))
	for _, c := range n.Constraints {
		early, late := c.From, c.To
		if c.Bounds.Min < 0 && c.Kind != network.Contingent {
			if c.Bounds.Max > 0 {
				continue
			}
			early, late = late, early
		}
		if !n.Events[late].Origin {
			later[place[early]] = append(later[place[early]], place[late])
			awaited[place[late]]++
		}
	}
	return later, awaited
}

// earliestTimes runs Bellman and Ford's algorithm for a linear number of steps.
// Where that does not settle, as in an inconsistent network, all times are 0.
func earliestTimes(n *network.Network) []float64 {
	type push struct {
		event int
		gap   float64
	}
	pushes := make([][]push, len(n.Events))
	for _, c := range n.Constraints {
		pushes[c.From] = append(pushes[c.From], push{c.To, c.Bounds.Min})
		pushes[c.To] = append(pushes[c.To], push{c.From, -c.Bounds.Max})
	}
	times := make([]float64, len(n.Events))
	queue, queued := make([]int, len(n.Events)), make([]bool, len(n.Events))
	for event := range queue {
		queue[event], queued[event] = event, true
	}
	passes := min(len(n.Events), 10+1_000_000/(1+len(n.Constraints)))
	for steps := 2 * len(n.Constraints) * (passes + 1); len(queue) > 0; queue = queue[1:] {
		event := queue[0]
		queued[event] = false
		if steps -= len(pushes[event]); steps < 0 {
			clear(times)
			break
		}
		for _, p := range pushes[event] {
			if time := times[event] + p.gap; time > times[p.event]*(1+1e-9) {
				times[p.event] = time
				if !queued[p.event] {
					queue, queued[p.event] = append(queue, p.event), true
				}
			}
		}
	}
	return times
}

// placeHeap is a heap.Interface with the least place on top.
type placeHeap []int

func (h placeHeap) Len() int           { return len(h) }
func (h placeHeap) Less(i, j int) bool { return h[i] < h[j] }
func (h placeHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *placeHeap) Push(place any)    { *h = append(*h, place.(int)) }

func (h *placeHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func (h *placeHeap) takeLeast() int { return heap.Pop(h).(int) }
