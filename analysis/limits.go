package analysis

import (
	"stnu/analysis/internal/model"
	"stnu/analysis/internal/strong"
)

// Each function here returns the limit that keeps a stage from serving a
// network, to complete "it is limited to …", or "" where there is none.

func conflictLimit(m *model.Model) string {
	if m.Events*len(m.Links) > 50_000_000 {
		return "networks whose events times contingents are at most 50,000,000"
	}
	return ""
}

func programLimit(m *model.Model, r *strong.Reduction) string {
	if m.Events > 6000 || r.Size() > 200_000 {
		return "6,000 events and a linear program of 200,000 factors"
	}
	return ""
}

func volumeLimit(m *model.Model, r *strong.Reduction) string {
	if m.Events > 3000 || r.Size() > 50_000 {
		return "3,000 events and a linear program of 50,000 factors"
	}
	return ""
}

func dispatchLimit(m *model.Model) string {
	if m.Events > 6000 || m.Events*len(m.Edges) > 300_000_000 {
		return "6,000 events, and events times bounds of at most 300,000,000"
	}
	return ""
}
