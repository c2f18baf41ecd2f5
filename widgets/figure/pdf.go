package figure

import (
	"bytes"
	"image/color"
	"io"
	"maps"
	"slices"
	"strings"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/text/unicode/norm"

	"stnu/icons"
)

const (
	pdfFont = "Inter"
	// glyphStandIn is printed for a character that the font lacks.
	glyphStandIn = '□'
	// LargestPDFPage is the longest side that PDF readers accept, in logical pixels.
	LargestPDFPage = 14400 / pointsPerPixel
)

// PDF is a Surface with pages. Its text can be searched and copied.
type PDF struct {
	file    *fpdf.Fpdf
	missing map[rune]bool
	opacity uint8
	// height is that of the current page.
	height    float64
	bookmarks []bookmark
}

type bookmark struct {
	title       string
	page        int
	aboveBottom float64
}

// NewPDF starts a document. Call AddPage before drawing.
func NewPDF(title, creator string) *PDF {
	file := fpdf.New("P", "pt", "A4", "")
	file.SetAutoPageBreak(false, 0)
	file.SetTitle(withinBasicPlane(title), true)
	file.SetCreator(withinBasicPlane(creator), true)
	// The library writes into the fonts that it is given.
	file.AddUTF8FontFromBytes(pdfFont, "", bytes.Clone(icons.RegularFont))
	file.AddUTF8FontFromBytes(pdfFont, "B", bytes.Clone(icons.BoldFont))
	file.SetFont(pdfFont, "", 10)
	file.SetLineJoinStyle("round")
	return &PDF{file: file, missing: map[rune]bool{}}
}

// AddPage starts a page of the given size in logical pixels.
func (p *PDF) AddPage(width, height float64) {
	p.file.AddPageFormat("P", fpdf.SizeType{Wd: width * pointsPerPixel, Ht: height * pointsPerPixel})
	p.opacity, p.height = 0xff, height
}

// Bookmark adds an entry to the reader's outline, for a height on the current page.
func (p *PDF) Bookmark(title string, y float64) {
	p.bookmarks = append(p.bookmarks, bookmark{withinBasicPlane(title), p.file.PageNo(), p.height - y})
}

// Clip confines to an area whatever draw draws.
func (p *PDF) Clip(area Rect, draw func()) {
	const k = pointsPerPixel
	opacity := p.opacity
	p.file.ClipRect(area.Min.X*k, area.Min.Y*k, area.Width()*k, area.Height()*k, false)
	draw()
	p.file.ClipEnd()
	p.opacity = opacity
}

// Missing returns the characters that were printed as □, in order.
func (p *PDF) Missing() []rune { return slices.Sorted(maps.Keys(p.missing)) }

// Write finishes the document.
func (p *PDF) Write(w io.Writer) error {
	// The library measures every bookmark on the last page, whose height may differ.
	for _, b := range p.bookmarks {
		p.file.SetPage(b.page)
		p.file.Bookmark(b.title, 0, (p.height-b.aboveBottom)*pointsPerPixel)
	}
	p.file.SetPage(p.file.PageCount())
	return p.file.Output(w)
}

// Line implements Surface.
func (p *PDF) Line(points []Point, pen Pen) {
	if len(points) > 1 {
		p.paint(color.NRGBA{}, pen, func(style string) {
			p.trace(points)
			p.file.DrawPath(style)
		})
	}
}

// Polygon implements Surface.
func (p *PDF) Polygon(points []Point, fill color.NRGBA, outline Pen) {
	if len(points) > 1 {
		p.paint(fill, outline, func(style string) {
			p.trace(points)
			p.file.ClosePath()
			p.file.DrawPath(style)
		})
	}
}

// Circle implements Surface.
func (p *PDF) Circle(centre Point, radius float64, fill color.NRGBA, outline Pen) {
	const k = pointsPerPixel
	p.paint(fill, outline, func(style string) { p.file.Circle(centre.X*k, centre.Y*k, radius*k, style) })
}

// Box implements Surface.
func (p *PDF) Box(area Rect, cornerRadius float64, fill color.NRGBA, outline Pen) {
	const k = pointsPerPixel
	radius := min(cornerRadius, area.Width()/2, area.Height()/2)
	p.paint(fill, outline, func(style string) {
		p.file.RoundedRect(area.Min.X*k, area.Min.Y*k, area.Width()*k, area.Height()*k, radius*k, "1234", style)
	})
}

// Text implements Surface.
func (p *PDF) Text(at Point, text string, style TextStyle) {
	if text == "" || style.Color.A == 0 {
		return
	}
	text = p.printable(text)
	weight := ""
	if style.Bold {
		weight = "B"
	}
	p.file.SetFont(pdfFont, weight, style.Size*pointsPerPixel)
	p.setOpacity(style.Color.A)
	p.file.SetFillColor(channels(style.Color))
	p.file.SetTextColor(channels(style.Color))
	at = baselineOf(at, style)
	x, y := at.X*pointsPerPixel, at.Y*pointsPerPixel
	if style.Upward {
		p.file.TransformBegin()
		p.file.TransformRotate(90, x, y)
		defer p.file.TransformEnd()
	}
	p.file.Text(x-p.file.GetStringWidth(text)*float64(style.Align)/2, y, text)
}

func (p *PDF) printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case takesNoRoom(r):
			return -1
		case printsInPDF(r):
			return r
		case isBlank(r):
			return ' '
		}
		p.missing[r] = true
		return glyphStandIn
	}, norm.NFC.String(OneLine(text)))
}

func (p *PDF) trace(points []Point) {
	p.file.MoveTo(points[0].X*pointsPerPixel, points[0].Y*pointsPerPixel)
	for _, at := range points[1:] {
		p.file.LineTo(at.X*pointsPerPixel, at.Y*pointsPerPixel)
	}
}

// paint fills and strokes in two passes, since each may have its own opacity.
func (p *PDF) paint(fill color.NRGBA, outline Pen, shape func(style string)) {
	if fill.A > 0 {
		p.setOpacity(fill.A)
		p.file.SetFillColor(channels(fill))
		shape("F")
	}
	if !outline.draws() {
		return
	}
	var dashes []float64
	if outline.Dash > 0 {
		dashes = []float64{max(outline.Dash*pointsPerPixel, 0.1)}
	}
	p.setOpacity(outline.Color.A)
	p.file.SetDrawColor(channels(outline.Color))
	p.file.SetLineWidth(outline.Width * pointsPerPixel)
	p.file.SetDashPattern(dashes, 0)
	shape("D")
}

func (p *PDF) setOpacity(alpha uint8) {
	if alpha != p.opacity {
		p.opacity = alpha
		p.file.SetAlpha(float64(alpha)/0xff, "Normal")
	}
}

func channels(c color.NRGBA) (r, g, b int) { return int(c.R), int(c.G), int(c.B) }

// printsInPDF is false also above U+FFFF, where the library panics.
func printsInPDF(r rune) bool {
	_, found := regularTypeface().font.NominalGlyph(r)
	return found && r <= 0xffff
}

func withinBasicPlane(text string) string {
	return strings.Map(func(r rune) rune {
		if r > 0xffff {
			return glyphStandIn
		}
		return r
	}, OneLine(text))
}
