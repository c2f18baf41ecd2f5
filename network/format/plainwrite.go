package format

import (
	"fmt"
	"strings"

	"stnu/network"
)

const zeroWidthRewritten = "a contingent of zero width was written as a requirement, because the CSTNU Tool drops it from plain text"

// writePlainText keeps to the exact headings and spacing that the CSTNU Tool's reader needs.
func writePlainText(out *output, n *network.Network) error {
	g, err := newToolGraph(n, PlainText, &out.remarks)
	if err != nil {
		return err
	}
	var names, edges, links []string
	for _, node := range g.nodes {
		names = append(names, node.name)
	}
	addEdge := func(from int, weight int64, to int) {
		edges = append(edges, fmt.Sprintf("%s %d %s\n", names[from], weight, names[to]))
	}
	for _, e := range g.edges {
		addEdge(e.from, g.weight(e), e.to)
	}
	for _, c := range g.links {
		least, most := g.scale.narrowed(c.Bounds)
		if least == 0 && most > 0 {
			least = 1
			out.note(0, "a contingent's minimum of 0 was written as 1 at the finest scale, because the CSTNU Tool fails on 0 in plain text; GraphML keeps it exact")
		}
		if least < most {
			links = append(links, fmt.Sprintf("%s %d %d %s\n", names[c.From], least, most, names[c.To]))
			continue
		}
		out.note(0, zeroWidthRewritten)
		addEdge(c.From, most, c.To)
		addEdge(c.To, -least, c.From)
	}
	out.printf("# KIND OF NETWORK\nSTNU\n# Num Time-Points\n%d\n# Num Ordinary Edges\n%d\n# Num Contingent Links\n%d\n",
		len(names), len(edges), len(links))
	out.printf("# Time-Point Names\n%s\n# Ordinary Edges\n%s# Contingent Links\n%s",
		strings.Join(names, " "), strings.Join(edges, ""), strings.Join(links, ""))
	out.noteLeftOut(n, "plain text", false)
	return nil
}
