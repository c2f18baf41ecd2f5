package layout

import "stnu/network"

// Windows marks the requirements from or to the origin, if they are so many
// that they are a time window for most events rather than the shape of the plan.
// Arrange lets them cross freely, so a drawing should keep them in the background.
func Windows(n *network.Network) []bool {
	const fewest = 8
	windows, count := make([]bool, len(n.Constraints)), 0
	for i, c := range n.Constraints {
		if c.Kind == network.Requirement && n.Events[c.From].Origin != n.Events[c.To].Origin {
			windows[i] = true
			count++
		}
	}
	if count < max(fewest, len(n.Events)/2) {
		clear(windows)
	}
	return windows
}
