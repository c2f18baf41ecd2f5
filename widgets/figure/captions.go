package figure

import (
	"slices"
	"strings"

	"stnu/analysis"
	"stnu/network"
)

// rankedCaptions is how many leaders of each ranking get a caption.
const rankedCaptions = 3

// RankingCaption words a requirement's share of broken runs, or a contingent's gain.
func RankingCaption(kind network.Kind, share float64) string {
	percent := analysis.Figure{Value: share, Evidence: analysis.Simulated}.Percent()
	switch {
	case kind == network.Requirement:
		return "breaks in " + percent
	case strings.ContainsAny(percent, "<>"):
		return percent + " if certain"
	}
	return "+" + percent + " if certain"
}

// placeRanking captions the leaders of a ranking, and a selected constraint that is in it.
func (l *labeller) placeRanking(ranking []analysis.Ranked, kind labelKind) {
	selected := l.drawing.Marks.Selection.Constraints
	for rank, entry := range ranking {
		if rank >= rankedCaptions && (len(selected) > mostFeatured || !slices.Contains(selected, entry.Constraint)) {
			continue
		}
		if _, shown := slices.BinarySearch(l.constraints, entry.Constraint); !shown {
			continue
		}
		text := RankingCaption(l.drawing.network.Constraints[entry.Constraint].Kind, entry.Share)
		size := times(Point{X: TextWidth(text, TextStyle{Size: captionSize, Bold: true}) + 12, Y: 17}, l.textScale)
		l.place(label{kind: kind, owner: entry.Constraint, text: text}, size, l.captionPlaces(entry.Constraint, size), true)
	}
}

// captionPlaces lists centres around a constraint's bounds, or around its middle where those are not shown.
func (l *labeller) captionPlaces(constraint int, size Point) []Point {
	anchor, found := l.bounds[constraint]
	if !found {
		middle, _ := l.course(constraint).at(0.5)
		anchor = Rect{middle, middle}.grown(2)
	}
	up, aside := (anchor.Height()+size.Y)/2+3, (anchor.Width()+size.X)/2+3
	slant := (size.X - anchor.Width()) / 2
	centres := []Point{{Y: -up}, {Y: up}, {X: -slant, Y: -up}, {X: slant, Y: -up}, {X: -slant, Y: up}, {X: slant, Y: up},
		{X: aside}, {X: -aside}, {Y: -up - size.Y}, {Y: up + size.Y},
		{X: -size.X / 2, Y: -up}, {X: size.X / 2, Y: -up}, {X: -size.X / 2, Y: up}, {X: size.X / 2, Y: up},
		{Y: -up - 2*size.Y}, {Y: up + 2*size.Y}}
	for i := range centres {
		centres[i] = plus(anchor.middle(), centres[i])
	}
	return centres
}
