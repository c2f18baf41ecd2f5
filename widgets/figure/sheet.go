package figure

import (
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Sheet is a picture at a chosen size, ready for a file or a page.
type Sheet struct {
	Picture       Picture
	Width, Height float64
	// Title says what the picture shows, for readers who cannot see it.
	Title string
}

// Draw draws the picture at the sheet's size.
func (s Sheet) Draw(surface Surface) { s.Picture.Draw(surface, s.Width, s.Height) }

// Text returns all the text that the picture draws.
func (s Sheet) Text() string {
	var collector textCollector
	s.Draw(&collector)
	return collector.text.String()
}

type textCollector struct{ text strings.Builder }

func (*textCollector) Line([]Point, Pen)                       {}
func (*textCollector) Polygon([]Point, color.NRGBA, Pen)       {}
func (*textCollector) Circle(Point, float64, color.NRGBA, Pen) {}
func (*textCollector) Box(Rect, float64, color.NRGBA, Pen)     {}

func (c *textCollector) Text(_ Point, text string, _ TextStyle) {
	c.text.WriteString(OneLine(text))
	c.text.WriteByte(' ')
}

// OneLine puts a space in place of each line break and other control character,
// which markup and fonts cannot carry.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
}

func (p Pen) draws() bool { return p.Width > 0 && p.Color.A > 0 }

func opacityOf(c color.NRGBA) float64 { return float64(c.A) / 0xff }

// hundredths writes a coordinate for a vector file.
func hundredths(value float64) string {
	return strconv.FormatFloat(math.Round(value*100)/100+0, 'f', -1, 64)
}

// baselineOf returns the point on the baseline for a text placed at the middle of its capitals.
func baselineOf(at Point, style TextStyle) Point {
	if style.Upward {
		at.X += capHeight * style.Size / 2
	} else {
		at.Y += capHeight * style.Size / 2
	}
	return at
}
