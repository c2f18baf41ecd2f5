package figure

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image/color"
	"slices"
	"strings"

	"codeberg.org/go-pdf/fpdf"

	"stnu/icons"
)

// FontFamily is the CSS font list of pictures and pages. The fallbacks are no wider than Inter.
const FontFamily = "Inter, Helvetica, Arial, sans-serif"

// SVG returns the sheet as a file, with the part of the font that it uses.
func (s Sheet) SVG() string { return s.svg("<style>" + FontFaces(s.Text()) + "</style>\n") }

// InlineSVG returns the sheet as an element for a page that supplies the font.
func (s Sheet) InlineSVG() string { return s.svg("") }

func (s Sheet) svg(style string) string {
	var surface svgSurface
	width, height := hundredths(s.Width), hundredths(s.Height)
	fmt.Fprintf(&surface.Builder, `<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %[1]s %[2]s" role="img" aria-label="%s"`+
		` font-family="%s" stroke-linejoin="round" xml:space="preserve" text-rendering="geometricPrecision">`+"\n%s",
		width, height, html.EscapeString(OneLine(s.Title)), FontFamily, style)
	surface.Box(Rect{Max: Point{X: s.Width, Y: s.Height}}, 0, Light().Paper, Pen{})
	s.Draw(&surface)
	surface.WriteString("</svg>\n")
	return surface.String()
}

// FontFaces returns CSS rules that embed the font, cut down to the characters of text.
func FontFaces(text string) string {
	used := map[rune]bool{0: true, ' ': true}
	for _, r := range text {
		used[r] = true
	}
	var kept []rune
	for r := range used {
		if r == 0 || printsInPDF(r) {
			kept = append(kept, r)
		}
	}
	slices.Sort(kept)
	face := func(font []byte, weight int) string {
		// The cutter writes into the font that it is given.
		cut := fpdf.UTF8CutFont(bytes.Clone(font), string(kept))
		return fmt.Sprintf("@font-face{font-family:Inter;font-weight:%d;src:url(data:font/ttf;base64,%s)}",
			weight, base64.StdEncoding.EncodeToString(cut))
	}
	return face(icons.RegularFont, 400) + face(icons.BoldFont, 600)
}

type svgSurface struct{ strings.Builder }

func (s *svgSurface) Line(points []Point, pen Pen) {
	if len(points) > 1 && pen.draws() {
		fmt.Fprintf(&s.Builder, `<polyline points="%s"%s/>`+"\n", svgPoints(points), svgPaint(color.NRGBA{}, pen))
	}
}

func (s *svgSurface) Polygon(points []Point, fill color.NRGBA, outline Pen) {
	if len(points) > 1 {
		fmt.Fprintf(&s.Builder, `<polygon points="%s"%s/>`+"\n", svgPoints(points), svgPaint(fill, outline))
	}
}

func (s *svgSurface) Circle(centre Point, radius float64, fill color.NRGBA, outline Pen) {
	fmt.Fprintf(&s.Builder, `<circle cx="%s" cy="%s" r="%s"%s/>`+"\n",
		hundredths(centre.X), hundredths(centre.Y), hundredths(radius), svgPaint(fill, outline))
}

func (s *svgSurface) Box(area Rect, cornerRadius float64, fill color.NRGBA, outline Pen) {
	fmt.Fprintf(&s.Builder, `<rect x="%s" y="%s" width="%s" height="%s"`,
		hundredths(area.Min.X), hundredths(area.Min.Y), hundredths(area.Width()), hundredths(area.Height()))
	if cornerRadius > 0 {
		fmt.Fprintf(&s.Builder, ` rx="%s"`, hundredths(min(cornerRadius, area.Width()/2, area.Height()/2)))
	}
	s.WriteString(svgPaint(fill, outline) + "/>\n")
}

func (s *svgSurface) Text(at Point, text string, style TextStyle) {
	if text == "" || style.Color.A == 0 {
		return
	}
	at = baselineOf(at, style)
	x, y := hundredths(at.X), hundredths(at.Y)
	fmt.Fprintf(&s.Builder, `<text x="%s" y="%s" font-size="%s"%s`, x, y, hundredths(style.Size), svgColor("fill", style.Color))
	s.WriteString([...]string{"", ` text-anchor="middle"`, ` text-anchor="end"`}[style.Align])
	if style.Bold {
		s.WriteString(` font-weight="600"`)
	}
	if style.Upward {
		fmt.Fprintf(&s.Builder, ` transform="rotate(-90 %s %s)"`, x, y)
	}
	s.WriteString(">" + html.EscapeString(OneLine(text)) + "</text>\n")
}

func svgPoints(points []Point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = hundredths(p.X) + "," + hundredths(p.Y)
	}
	return strings.Join(pairs, " ")
}

func svgPaint(fill color.NRGBA, outline Pen) string {
	paint := svgColor("fill", fill)
	if !outline.draws() {
		return paint
	}
	paint += svgColor("stroke", outline.Color) + ` stroke-width="` + hundredths(outline.Width) + `"`
	if outline.Dash > 0 {
		paint += ` stroke-dasharray="` + hundredths(outline.Dash) + `"`
	}
	return paint
}

func svgColor(attribute string, c color.NRGBA) string {
	if c.A == 0 {
		return " " + attribute + `="none"`
	}
	text := fmt.Sprintf(` %s="%s"`, attribute, Hex(c))
	if c.A < 0xff {
		text += fmt.Sprintf(` %s-opacity="%s"`, attribute, hundredths(opacityOf(c)))
	}
	return text
}

// Hex writes a colour as #rrggbb, without its opacity.
func Hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
