// Package stn holds distance graphs of Simple Temporal Networks and the two
// shortest-path methods that every analysis rests on.
package stn

// None stands for a missing node or edge.
const None int32 = -1

// Edge says that time(To) − time(From) ≤ Weight.
type Edge struct {
	From, To int32
	Weight   float64
}

// harmless reports whether the edge is a loop that no path would take.
func (e Edge) harmless() bool { return e.From == e.To && e.Weight >= 0 }

// arc is an edge as seen from its head. It repeats the weight to spare the
// inner loops a cache miss.
type arc struct {
	from, edge int32
	weight     float64
}

// Graph is a distance graph, indexed for walking edges backwards.
type Graph struct {
	edges []Edge
	into  [][]arc
}

// New returns a graph that takes over edges. An edge's id is its index.
func New(nodes int, edges []Edge) *Graph {
	g := &Graph{edges: edges, into: make([][]arc, nodes)}
	degree, total := make([]int32, nodes), 0
	for _, e := range edges {
		if !e.harmless() {
			degree[e.To]++
			total++
		}
	}
	arcs := make([]arc, total)
	for node, d := range degree {
		g.into[node], arcs = arcs[:0:d], arcs[d:]
	}
	for id, e := range edges {
		if !e.harmless() {
			g.into[e.To] = append(g.into[e.To], arc{e.From, int32(id), e.Weight})
		}
	}
	return g
}

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return len(g.into) }

// Edges returns the edges by id. The caller must not change them.
func (g *Graph) Edges() []Edge { return g.edges }

// Add inserts an edge and returns its id.
func (g *Graph) Add(e Edge) int32 {
	id := int32(len(g.edges))
	g.edges = append(g.edges, e)
	g.into[e.To] = append(g.into[e.To], arc{e.From, id, e.Weight})
	return id
}

// SetWeight changes the weight of an edge that is no loop. It is quickest for the edges added last.
func (g *Graph) SetWeight(id int32, weight float64) {
	g.edges[id].Weight = weight
	arcs := g.into[g.edges[id].To]
	slot := len(arcs) - 1
	for arcs[slot].edge != id {
		slot--
	}
	arcs[slot].weight = weight
}

// Reversed returns the graph of the same network with time running backwards.
func (g *Graph) Reversed() *Graph {
	edges := make([]Edge, len(g.edges))
	for id, e := range g.edges {
		edges[id] = Edge{e.To, e.From, e.Weight}
	}
	return New(g.Nodes(), edges)
}
