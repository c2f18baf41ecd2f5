package format

import (
	"fmt"
	"math"
	"slices"

	"stnu/network"
)

// toolGraph is a network in the shape that the CSTNU Tool accepts: an origin
// named Z, one edge for each ordered pair, no self-loops, and contingents that
// each have a start and a pair of their own.
type toolGraph struct {
	*remarks
	nodes []toolNode
	edges []toolEdge
	links []network.Constraint
	scale scaling

	edgeAt  map[eventPair]int
	helpers int
}

type toolNode struct {
	name string
	// label is empty for the nodes that the writer added.
	label    string
	position network.Point
}

// toolEdge says time(to) − time(from) ≤ most.
type toolEdge struct {
	from, to int
	most     float64
	locked   bool
	// rigid marks half of a requirement that must keep its zero width when rounded.
	rigid bool
}

func newToolGraph(n *network.Network, format Format, r *remarks) (*toolGraph, error) {
	g := &toolGraph{remarks: r, edgeAt: map[eventPair]int{}}
	for i, name := range toolNames(n, format, r) {
		g.nodes = append(g.nodes, toolNode{name, n.Events[i].Label(), n.Events[i].Position})
	}
	if _, shown := n.Origin(); !shown {
		g.nodes = append(g.nodes, toolNode{name: toolOrigin})
		g.note(0, "the hidden origin was written as the event Z")
	}
	linked := g.addLinks(n, format)
	for _, c := range n.Constraints {
		if c.Kind == network.Requirement {
			g.addRequirement(c, linked)
		}
	}
	if len(g.nodes) > maxEvents || len(g.edges)+2*len(g.links) > maxConstraints {
		return nil, fmt.Errorf("as %s, with an edge for each bound, the network would be past the limit of 100,000 events or 1,000,000 edges", format)
	}
	fromZero := func(c network.Constraint) bool { return c.Bounds.Min == 0 }
	g.scale = chooseScaling(g.bounds(), len(g.nodes), format == PlainText && slices.ContainsFunc(g.links, fromZero))
	g.scale.warn(r)
	return g, nil
}

// addLinks returns the start and end of each contingent that needed no helper.
func (g *toolGraph) addLinks(n *network.Network, format Format) map[eventPair]bool {
	uncontrollable := n.Uncontrollable()
	starts := make([]bool, len(n.Events))
	linked := map[eventPair]bool{}
	for _, c := range n.Constraints {
		if c.Kind != network.Contingent {
			continue
		}
		switch {
		case format == PlainText && c.Bounds.Width() == 0:
			g.addCertain(c, uncontrollable[c.From])
			continue
		case c.Bounds.Min < 0:
			c.From = g.addHelper(c.From, c.Bounds.Min, "a contingent with a negative minimum")
			c.Bounds = network.Interval{Max: addDecimals(c.Bounds.Max, -c.Bounds.Min)}
		case uncontrollable[c.From]:
			c.From = g.addHelper(c.From, 0, "a contingent that starts where another ends")
		case starts[c.From]:
			c.From = g.addHelper(c.From, 0, "a contingent that shares its start")
		default:
			starts[c.From] = true
			linked[pairOf(c.From, c.To)] = true
		}
		g.links = append(g.links, c)
	}
	return linked
}

// addCertain writes a contingent of zero width as a requirement. After another
// contingent that would cost strong controllability, so there a helper marks it for our reader.
func (g *toolGraph) addCertain(c network.Constraint, chained bool) {
	g.note(0, zeroWidthRewritten)
	if chained {
		c.From = g.addNode(certainPrefix, c.From, 0)
	}
	g.addRigid(c.From, c.To, c.Bounds.Min)
}

func (g *toolGraph) addRequirement(c network.Constraint, linked map[eventPair]bool) {
	const ownPair = "a requirement between the ends of a contingent"
	switch {
	case c.Bounds == network.Unbounded():
		g.note(0, "requirements with no bounds were left out")
		return
	case c.From == c.To:
		// One helper would share its pair with its own tie.
		c.From, c.To = g.addHelper(c.From, 0, "a self-loop"), g.addHelper(c.To, 0, "a self-loop")
	case linked[pairOf(c.From, c.To)]:
		c.From = g.addHelper(c.From, 0, ownPair)
	case linked[pairOf(c.To, c.From)]:
		c.To = g.addHelper(c.To, 0, ownPair)
	}
	g.addEdge(toolEdge{from: c.From, to: c.To, most: c.Bounds.Max, locked: c.Locked})
	g.addEdge(toolEdge{from: c.To, to: c.From, most: 0 - c.Bounds.Min, locked: c.Locked})
}

func (g *toolGraph) addHelper(anchor int, offset float64, purpose string) int {
	g.note(0, "the CSTNU Tool cannot take "+purpose+", so it goes through a helper event, which STNU Studio folds back")
	return g.addNode(helperPrefix, anchor, offset)
}

// addNode adds an event that is fixed at an offset from its anchor.
func (g *toolGraph) addNode(prefix string, anchor int, offset float64) int {
	const aside = 40
	g.helpers++
	beside := g.nodes[anchor].position
	g.nodes = append(g.nodes, toolNode{
		name:     helperName(prefix, g.helpers, g.nodes[anchor].name),
		position: network.Point{X: beside.X + aside, Y: beside.Y + aside},
	})
	g.addRigid(anchor, len(g.nodes)-1, offset)
	return len(g.nodes) - 1
}

func (g *toolGraph) addRigid(from, to int, duration float64) {
	g.addEdge(toolEdge{from: from, to: to, most: duration, rigid: true})
	g.addEdge(toolEdge{from: to, to: from, most: 0 - duration, rigid: true})
}

func (g *toolGraph) addEdge(e toolEdge) {
	if math.IsInf(e.most, 1) {
		return
	}
	index, taken := g.edgeAt[pairOf(e.from, e.to)]
	if !taken {
		g.edgeAt[pairOf(e.from, e.to)] = len(g.edges)
		g.edges = append(g.edges, e)
		return
	}
	g.note(0, "parallel requirements were merged into their tightest bounds")
	if e.most < g.edges[index].most {
		g.edges[index] = e
	}
}

func (g *toolGraph) bounds() []float64 {
	var bounds []float64
	for _, e := range g.edges {
		bounds = append(bounds, e.most)
	}
	for _, c := range g.links {
		bounds = append(bounds, c.Bounds.Min, c.Bounds.Max)
	}
	return bounds
}

// weight is the edge's value as the tool gets it.
func (g *toolGraph) weight(e toolEdge) int64 {
	if e.rigid {
		return g.scale.whole(e.most, math.Round)
	}
	return g.scale.whole(e.most, math.Ceil)
}
