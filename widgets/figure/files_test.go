package figure

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/color"
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// caption is a picture of one text and one of each shape.
type caption string

func (c caption) Draw(s Surface, width, height float64) {
	pen := Pen{Color: Light().Ink, Width: 1, Dash: 2}
	corners := []Point{{X: 1, Y: 1}, {X: width / 2, Y: 1}, {X: 1, Y: height / 2}}
	s.Line(corners, pen)
	s.Polygon(corners, Faded(pen.Color, 0.5), pen)
	s.Circle(corners[1], 3, color.NRGBA{}, pen)
	s.Box(Rect{corners[0], Point{X: width, Y: height}}, 4, pen.Color, Pen{})
	s.Text(corners[2], string(c), TextStyle{Color: pen.Color, Size: 12, Upward: true})
}

func captioned(text string) Sheet {
	return Sheet{Picture: caption(text), Width: 200, Height: 100, Title: text}
}

func hostileText() *rapid.Generator[string] {
	pieces := rapid.SampledFrom([]string{"</text>", "<script>", "&amp;", "]]>", `"`, `\input{x}`, "^^5c", "%", "$", "}", "\x00", "\xff", "\n", "🚀", "\uffff"})
	return rapid.Map(rapid.SliceOf(rapid.OneOf(pieces, rapid.String())), func(parts []string) string { return strings.Join(parts, "") })
}

func TestSVGKeepsTextAsText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := "x" + hostileText().Draw(t, "text")
		decoder := xml.NewDecoder(strings.NewReader(captioned(text).InlineSVG()))
		var elements []string
		var got string
		for {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatal(err)
			}
			if start, ok := token.(xml.StartElement); ok {
				if elements = append(elements, start.Name.Local); start.Name.Local == "text" && decoder.DecodeElement(&got, &start) != nil {
					t.Fatal("the text element does not end")
				}
			}
		}
		if want := []string{"svg", "rect", "polyline", "polygon", "circle", "rect", "text"}; !slices.Equal(elements, want) || got != OneLine(text) {
			t.Fatalf("got %v with the text %q", elements, got)
		}
	})
}

func TestTeXHasOnlyOurOwnCommands(t *testing.T) {
	var spellings []string
	for _, command := range texCommands() {
		spellings = append(spellings, command, "")
	}
	remover := strings.NewReplacer(spellings...)
	rapid.Check(t, func(t *rapid.T) {
		if left := remover.Replace(escapeTeX(hostileText().Draw(t, "text"))); strings.ContainsAny(left, "\\{}$&#%_~^\n\x00") {
			t.Fatalf("%q is left", left)
		}
	})
}

func TestTikZSpellsSymbolsAndNamesTheRest(t *testing.T) {
	source, foreign := captioned("é α ≤ ∞ 50% Ж").TikZ()
	if want := `{é $\alpha$ $\leq$ $\infty$ 50\% Ж};`; !strings.Contains(source, want) || string(foreign) != "Ж" {
		t.Errorf("got %q as foreign in\n%s", foreign, source)
	}
}

func TestPDFReplacesOnlyWhatTheFontLacks(t *testing.T) {
	pdf := NewPDF("title 🚀", "test")
	pdf.AddPage(200, 100)
	pdf.Bookmark("🚀", 0)
	captioned("e\u0301 Ωμέγα Жук ∞ ✓ ✗ □\t\x00 🚀 日").Draw(pdf)
	var file bytes.Buffer
	if err := pdf.Write(&file); err != nil || !bytes.HasPrefix(file.Bytes(), []byte("%PDF")) {
		t.Fatalf("no PDF: %v", err)
	}
	if got := string(pdf.Missing()); got != "日🚀" {
		t.Errorf("missing %q", got)
	}
}

func TestWrapFitsAndLosesNothing(t *testing.T) {
	style := TextStyle{Size: 12}
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.SampledFrom([]rune("iW é日 \n"))).Draw(t, "text")
		width := rapid.Float64Range(14, 200).Draw(t, "width")
		lines := Wrap(text, style, width)
		for _, line := range lines {
			if TextWidth(line, style) > width+1e-3 {
				t.Fatalf("%q is too wide", line)
			}
		}
		solid := func(text string) string { return strings.Join(strings.Fields(text), "") }
		if solid(strings.Join(lines, "")) != solid(text) {
			t.Fatalf("got %q", lines)
		}
	})
}
