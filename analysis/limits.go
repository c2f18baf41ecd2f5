package analysis

import (
	"cmp"
	"fmt"

	"stnu/analysis/internal/model"
	"stnu/analysis/internal/strong"
)

// Each function here returns why a network is too large for some stages, or nil.

func conflictLimit(m *model.Model) error {
	return atMost(50_000_000, m.OwnEvents*len(m.Links), "events × contingents")
}

func programLimit(m *model.Model, r *strong.Reduction) error {
	return cmp.Or(atMost(6000, m.OwnEvents, "events"), atMost(200_000, r.Size(), "entries in the linear program"))
}

func volumeLimit(m *model.Model, r *strong.Reduction) error {
	return cmp.Or(atMost(3000, m.OwnEvents, "events"), atMost(50_000, r.Size(), "entries in the linear program"))
}

func dispatchLimit(m *model.Model) error {
	return cmp.Or(atMost(6000, m.OwnEvents, "events"), atMost(300_000_000, m.OwnEvents*len(m.Edges), "events × bounds"))
}

func atMost(limit, size int, things string) error {
	if size <= limit {
		return nil
	}
	return fmt.Errorf("the network is too large for it, with %s %s where the limit is %s", grouped(size), things, grouped(limit))
}
