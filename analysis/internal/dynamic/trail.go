package dynamic

import (
	"stnu/analysis/internal/model"
	"stnu/analysis/internal/stn"
)

// trail remembers how a checker derived each edge, so that a negative cycle
// can be told in the user's own bounds. Its recording methods do nothing on nil.
type trail struct {
	// steps hold paths as linked lists that share their tails. A step refers
	// only to earlier steps, directly or through a derived edge.
	steps []step
	// derived holds the path behind each edge that the checker added, in order.
	derived []derivation
	// blocked holds for each started link the path from the activation that stopped its search.
	blocked []derivation
	// stepOf remembers the steps already made from the current search tree.
	stepOf map[int32]int32

	// The negative cycle consists of these.
	cycleEdges []int32
	cyclePaths []derivation
}

type step struct{ edge, next int32 }

// derivation is the path that starts at step first, and then the upper-case edge of link.
type derivation struct{ first, link int32 }

func newTrail(m *model.Model) *trail {
	return &trail{blocked: make([]derivation, len(m.Links)), stepOf: map[int32]int32{}}
}

func (t *trail) startTree() {
	if t != nil {
		clear(t.stepOf)
	}
}

// derive records the main search's path from node to the end of link.
func (t *trail) derive(c *checker, link, node int32) derivation {
	edges := c.graph.Edges()
	var fresh []int32
	tail := stn.None
	for ; c.main.Via(node) != stn.None; node = edges[c.main.Via(node)].To {
		if known, found := t.stepOf[node]; found {
			tail = known
			break
		}
		fresh = append(fresh, node)
	}
	for i := len(fresh) - 1; i >= 0; i-- {
		t.steps = append(t.steps, step{c.main.Via(fresh[i]), tail})
		tail = int32(len(t.steps) - 1)
		t.stepOf[fresh[i]] = tail
	}
	return derivation{tail, link}
}

func (t *trail) noteBypass(c *checker, link, node int32) {
	if t != nil {
		t.derived = append(t.derived, t.derive(c, link, node))
	}
}

func (t *trail) noteBlocked(c *checker, link, blocker int32) {
	if t != nil {
		t.startTree()
		t.blocked[link] = t.derive(c, link, c.activation(blocker))
	}
}

func (t *trail) closeEdges(edges []int32) {
	if t != nil {
		t.cycleEdges = edges
	}
}

// closeBlocked records a ring of links, each of which has to wait for the one before.
func (t *trail) closeBlocked(links []int32) {
	if t == nil {
		return
	}
	for _, link := range links {
		t.cyclePaths = append(t.cyclePaths, t.blocked[link])
	}
}

// closeGuess records the way from a link's end to a node that precedes it, and back.
func (t *trail) closeGuess(c *checker, link int32) {
	if t == nil {
		return
	}
	node := c.model.Links[link].End
	t.cycleEdges = append(t.cycleEdges, c.lowerCaseEdge(link))
	for ; c.aside.Via(node) != stn.None; node = c.graph.Edges()[c.aside.Via(node)].To {
		t.cycleEdges = append(t.cycleEdges, c.aside.Via(node))
	}
	t.startTree()
	t.cyclePaths = append(t.cyclePaths, t.derive(c, link, node))
}

// closeBypass records the way from a link's activation back to itself.
func (t *trail) closeBypass(c *checker, link int32) {
	if t == nil {
		return
	}
	for node := c.activation(link); len(t.cycleEdges) == 0 || node != c.activation(link); {
		edge := c.aside.Via(node)
		t.cycleEdges, node = append(t.cycleEdges, edge), c.graph.Edges()[edge].To
	}
}

// expand counts the bounds on the recorded cycle. It pushes counts down the
// steps instead of walking the cycle, which can be exponentially long.
func (t *trail) expand(m *model.Model) *model.Cycle {
	tally, flow := m.NewTally(), make([]float64, len(t.steps))
	addPath := func(d derivation, count float64) {
		// An upper-case edge of the normal form weighs minimum − maximum.
		tally.Upper[d.link] += count
		tally.Lower[d.link] += count
		if d.first != stn.None {
			flow[d.first] += count
		}
	}
	addEdge := func(edge int32, count float64) {
		beyond := int(edge) - len(m.Edges)
		switch link := beyond / edgesPerLink; {
		case beyond < 0:
			tally.Edges[edge] += count
		case link >= len(m.Links):
			addPath(t.derived[beyond-edgesPerLink*len(m.Links)], count)
		case beyond%edgesPerLink == toActivation:
			tally.Lower[link] += count
		case beyond%edgesPerLink == fromActivation:
			tally.Lower[link] -= count
		}
	}
	for _, edge := range t.cycleEdges {
		addEdge(edge, 1)
	}
	for _, path := range t.cyclePaths {
		addPath(path, 1)
	}
	for i := len(flow) - 1; i >= 0; i-- {
		if flow[i] == 0 {
			continue
		}
		addEdge(t.steps[i].edge, flow[i])
		if next := t.steps[i].next; next != stn.None {
			flow[next] += flow[i]
		}
	}
	return tally.Cycle()
}
