package typeset

import (
	"fmt"
	"image/color"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"stnu/network"
	"stnu/widgets/figure"
)

type setText struct {
	text string
	size float64
	area figure.Rect
}

type page struct {
	area  figure.Rect
	texts []setText
}

// proofs is a book that keeps its texts.
type proofs []*page

func (p *proofs) AddPage(width, height float64) {
	*p = append(*p, &page{area: areaAt(0, 0, width, height)})
}

func (p *proofs) Text(at figure.Point, text string, style figure.TextStyle) {
	if last := (*p)[len(*p)-1]; text != "" {
		last.texts = append(last.texts, setText{text, style.Size, figure.TextArea(at, text, style)})
	}
}

func (*proofs) Clip(_ figure.Rect, draw func())                       { draw() }
func (*proofs) Bookmark(string, float64)                              {}
func (*proofs) Line([]figure.Point, figure.Pen)                       {}
func (*proofs) Polygon([]figure.Point, color.NRGBA, figure.Pen)       {}
func (*proofs) Circle(figure.Point, float64, color.NRGBA, figure.Pen) {}
func (*proofs) Box(figure.Rect, float64, color.NRGBA, figure.Pen)     {}

func (p *page) has(text string) bool {
	return slices.ContainsFunc(p.texts, func(t setText) bool { return t.text == text })
}

// fault names a text that is outside the margins or runs into another.
func (p *page) fault() string {
	inside := areaAt(pageMargin-0.5, pageMargin-0.5, p.area.Width()-2*pageMargin+1, p.area.Height()-2*pageMargin+1)
	body := p.texts[2:] // after the footer and the page number
	for i, a := range body {
		if !holds(inside, a.area.Min) || !holds(inside, a.area.Max) {
			return fmt.Sprintf("%q is outside the margins", a.text)
		}
		for _, b := range body[:i] {
			if a.area.Min.X < b.area.Max.X && b.area.Min.X < a.area.Max.X && a.area.Min.Y < b.area.Max.Y && b.area.Min.Y < a.area.Max.Y {
				return fmt.Sprintf("%q runs into %q", a.text, b.text)
			}
		}
	}
	return ""
}

func TestTablesAndProseBreakAcrossPages(t *testing.T) {
	words := rapid.Custom(func(t *rapid.T) string {
		return strings.Repeat(rapid.SampledFrom([]string{"word ", "W"}).Draw(t, "piece"), rapid.IntRange(1, 120).Draw(t, "length"))
	})
	rapid.Check(t, func(t *rapid.T) {
		table := Table{Columns: []Column{{Title: "Row"}, {Title: "Name"}, {Title: "A long title for a number", Number: true}}}
		for i, name := range rapid.SliceOfN(words, 1, 80).Draw(t, "names") {
			table.Rows = append(table.Rows, []string{fmt.Sprint("r", i), name, "1"}[:2+i%2])
		}
		d := Document{Title: "Title"}
		for _, text := range rapid.SliceOfN(words, 0, 12).Draw(t, "prose") {
			d.Add(Callout{"Conflict", []string{text}}, Paragraph(text))
		}
		d.Add(Heading("Table"), table)
		var pages proofs
		if err := d.paginate(t.Context(), &pages); err != nil {
			t.Fatal(err)
		}
		row := 0
		for number, p := range pages {
			if fault := p.fault(); fault != "" {
				t.Fatalf("page %d: %s", number+1, fault)
			}
			first := row
			for p.has(fmt.Sprint("r", row)) {
				row++
			}
			if p.has("Row") != (row > first) || p.has("Table") != p.has("r0") {
				t.Fatalf("page %d parts a heading from its rows", number+1)
			}
		}
		if row != len(table.Rows) {
			t.Fatalf("%d rows of %d are set", row, len(table.Rows))
		}
	})
}

func TestLargeDrawingsShowEveryNameLegibly(t *testing.T) {
	for _, events := range []int{3, 8, 160, 1600} {
		n := &network.Network{}
		var positions []figure.Point
		for i := range events {
			positions = append(positions, xy(float64(i%40)*170, float64(i/40)*130))
			n.Events = append(n.Events, network.Event{ID: fmt.Sprint("Event ", i), Position: positions[i]})
		}
		d := Document{Title: "Title", Blocks: []Block{Drawing{Drawing: figure.NewDrawing(n, figure.Light()), Events: positions, Title: "Drawing"}}}
		var pages proofs
		if err := d.paginate(t.Context(), &pages); err != nil {
			t.Fatal(err)
		}
		legible := map[string]bool{}
		for number, p := range pages {
			if fault := p.fault(); fault != "" {
				t.Errorf("%d events, page %d: %s", events, number+1, fault)
			}
			for _, text := range p.texts {
				legible[text.text] = legible[text.text] || text.size >= 8
			}
		}
		if i := slices.IndexFunc(n.Events, func(e network.Event) bool { return !legible[e.ID] }); i >= 0 {
			t.Errorf("event %d of %d cannot be read on any of %d pages", i, events, len(pages))
		}
	}
}
