package figure

import (
	"bytes"
	"slices"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/font"

	"stnu/icons"
)

// typeface is an embedded font. Text is set without kerning, so that every
// surface gives it the same width.
type typeface struct {
	font *font.Font
	// latin holds the advances of the commonest characters, as shares of the font's size.
	latin [0x250]float64
}

var (
	regularTypeface = sync.OnceValue(func() *typeface { return parseTypeface(icons.RegularFont) })
	boldTypeface    = sync.OnceValue(func() *typeface { return parseTypeface(icons.BoldFont) })
)

func typefaceOf(bold bool) *typeface {
	if bold {
		return boldTypeface()
	}
	return regularTypeface()
}

func parseTypeface(file []byte) *typeface {
	face, err := font.ParseTTF(bytes.NewReader(file))
	if err != nil {
		panic("figure: an embedded font is damaged: " + err.Error())
	}
	t := &typeface{font: face.Font}
	for r := range t.latin {
		t.latin[r] = t.measure(rune(r))
	}
	return t
}

func (t *typeface) advance(r rune) float64 {
	if int(r) < len(t.latin) {
		return t.latin[r]
	}
	return t.measure(r)
}

// measure gives a missing character a full em, which is what CJK fonts and emoji take.
func (t *typeface) measure(r rune) float64 {
	if takesNoRoom(r) {
		return 0
	}
	if isBlank(r) {
		r = ' '
	}
	glyph, found := t.font.NominalGlyph(r)
	if !found {
		return 1
	}
	// A Face is not safe for concurrent use, but its Font is.
	face := font.Face{Font: t.font}
	return float64(face.HorizontalAdvance(glyph)) / float64(t.font.Upem())
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }

func takesNoRoom(r rune) bool {
	return r > 0x7f && unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

// TextWidth returns the length of one line of text along its direction of writing.
func TextWidth(text string, style TextStyle) float64 {
	t := typefaceOf(style.Bold)
	width := 0.0
	for _, r := range text {
		width += t.advance(r)
	}
	return width * style.Size
}

// Shorten returns text, or as much of it as fits in width with an ellipsis.
func Shorten(text string, style TextStyle, width float64) string {
	t := typefaceOf(style.Bold)
	room := width/style.Size + 1e-9
	used, cut := 0.0, 0
	for i, r := range text {
		if used+t.advance('…') <= room {
			cut = i
		}
		if used += t.advance(r); used > room {
			return text[:cut] + "…"
		}
	}
	return text
}

// MissingGlyphs returns the visible characters of text that the embedded font lacks, each once.
func MissingGlyphs(text string) []rune {
	var missing []rune
	for _, r := range text {
		_, found := regularTypeface().font.NominalGlyph(r)
		if !found && !isBlank(r) && !takesNoRoom(r) && !slices.Contains(missing, r) {
			missing = append(missing, r)
		}
	}
	return missing
}
