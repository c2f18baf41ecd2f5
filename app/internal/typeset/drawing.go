package typeset

import (
	"fmt"
	"image/color"
	"math"
	"strconv"

	"stnu/widgets/figure"
)

const (
	// legibleScale is the least at which the labels of a drawing read well on paper.
	legibleScale = 0.62
	// tileOverlap is wide enough for a label that one tile cuts to be whole in the next.
	tileOverlap = 160
	mostTiles   = 24
	tileCaption = 22
)

// Drawing is a picture of any size. One that would be too small to read in the
// text column is shown there as an overview, and again at a legible size: in a
// scrolling pane on a web page, and on further pages of a PDF.
type Drawing struct {
	// Bounds is the natural extent, and Part gives the picture of an area within it.
	Bounds         figure.Rect
	Part           func(area figure.Rect) figure.Picture
	Title, Caption string
}

func (d Drawing) sheet(area figure.Rect, scale float64) figure.Sheet {
	return figure.Sheet{Picture: d.Part(area), Width: area.Width() * scale, Height: area.Height() * scale, Title: d.Title}
}

func (d Drawing) scaleToFit(width, height float64) float64 {
	return min(1, width/d.Bounds.Width(), height/d.Bounds.Height())
}

func (d Drawing) writeHTML(w *htmlWriter) {
	const legibleOnScreen = 0.75
	if scale := d.scaleToFit(screenWidth, math.Inf(1)); scale >= legibleOnScreen {
		w.figure(d.sheet(d.Bounds, 1), d.Caption)
		return
	}
	w.figure(d.sheet(d.Bounds, d.scaleToFit(screenWidth, 480)), d.Caption+" Scroll the pane below to read it at full size.")
	w.WriteString(`<figure class="scroll" tabindex="0">` + "\n" + d.sheet(d.Bounds, 1).InlineSVG() + "</figure>\n")
}

func (d Drawing) paginate(p *pager) {
	const tallest, tallestOverview = 820, 340
	scale := min(0.9, d.scaleToFit(p.columnWidth(), tallest))
	caption := d.Caption
	var tiles []figure.Rect
	if scale < legibleScale {
		scale, tiles = d.scaleToFit(p.columnWidth(), tallestOverview), d.tiles()
		caption += " It is repeated at a legible size at the end."
		p.appendix = append(p.appendix, func() { d.paginateInFull(p, tiles) })
	} else if squeezed := d.scaleToFit(p.columnWidth(), p.room()-p.heightOf(caption, p.small(), 0)-8); squeezed >= legibleScale {
		scale = min(scale, squeezed)
	}
	sheet := d.sheet(d.Bounds, scale)
	p.reserve(sheet.Height + 6 + p.heightOf(caption, p.small(), 0))
	corner := xy((p.width-sheet.Width)/2, p.y)
	p.place(sheet, corner)
	if len(tiles) > 1 {
		d.numberTiles(p, tiles, corner, scale)
	}
	p.y += sheet.Height + 6
	Note(caption).paginate(p)
}

func (p *pager) place(sheet figure.Sheet, corner figure.Point) {
	p.Clip(areaAt(corner.X, corner.Y, sheet.Width, sheet.Height), func() { sheet.Draw(figure.Placed(p, corner, 1)) })
}

// tileRoom is the size of the largest tile on a page turned sideways.
func tileRoom() (width, height float64) {
	return pageHeight - 2*pageMargin, pageWidth - 2*pageMargin - headingHeight - tileCaption
}

// tiles cuts the drawing into areas that each fit a page and are not blank. It returns none where they would be too many.
func (d Drawing) tiles() []figure.Rect {
	roomAcross, roomDown := tileRoom()
	columns, width := cut(d.Bounds.Width(), roomAcross/legibleScale)
	rows, height := cut(d.Bounds.Height(), roomDown/legibleScale)
	if columns*rows > 2*mostTiles {
		return nil
	}
	var tiles []figure.Rect
	for row := range int(rows) {
		for column := range int(columns) {
			tile := areaAt(d.Bounds.Min.X+float64(column)*(width-tileOverlap), d.Bounds.Min.Y+float64(row)*(height-tileOverlap), width, height)
			if d.sheet(tile, legibleScale).Text() != "" {
				tiles = append(tiles, tile)
			}
		}
	}
	if len(tiles) > mostTiles {
		return nil
	}
	return tiles
}

// cut returns the fewest equal, overlapping pieces that cover a length, and their length.
func cut(length, longest float64) (count, each float64) {
	count = max(1, math.Ceil((length-tileOverlap)/(longest-tileOverlap)))
	return count, (length + (count-1)*tileOverlap) / count
}

func (d Drawing) numberTiles(p *pager, tiles []figure.Rect, corner figure.Point, scale float64) {
	for i, tile := range tiles {
		area := areaAt(corner.X+(tile.Min.X-d.Bounds.Min.X)*scale, corner.Y+(tile.Min.Y-d.Bounds.Min.Y)*scale, tile.Width()*scale, tile.Height()*scale)
		p.Box(area, 0, color.NRGBA{}, figure.Pen{Color: figure.Faded(p.Muted, 0.35), Width: 0.5})
		badge := xy(area.Min.X+10, area.Min.Y+10)
		p.Circle(badge, 7, p.Muted, figure.Pen{})
		p.Text(badge, strconv.Itoa(i+1), figure.TextStyle{Color: p.Paper, Size: 8, Bold: true, Align: figure.AlignMiddle})
	}
}

// paginateInFull sets the tiles on pages turned sideways, or with no tiles the whole drawing on one outsize page.
func (d Drawing) paginateInFull(p *pager, tiles []figure.Rect) {
	p.heading = d.Title + " in full"
	if tiles == nil {
		const room = figure.LargestPDFPage - 2*pageMargin - headingHeight
		sheet := d.sheet(d.Bounds, min(legibleScale, d.scaleToFit(room, room)))
		p.startPage(max(pageWidth, sheet.Width+2*pageMargin), sheet.Height+2*pageMargin+headingHeight)
		p.reserve(sheet.Height)
		p.place(sheet, xy(pageMargin, p.y))
		return
	}
	p.startPage(pageHeight, pageWidth)
	roomAcross, roomDown := tileRoom()
	for i, tile := range tiles {
		sheet := d.sheet(tile, min(0.9, roomAcross/tile.Width(), roomDown/tile.Height()))
		p.reserve(sheet.Height + tileCaption)
		corner := xy((p.width-sheet.Width)/2, p.y)
		p.place(sheet, corner)
		p.y += sheet.Height
		if len(tiles) > 1 {
			p.Box(areaAt(corner.X, corner.Y, sheet.Width, sheet.Height), 0, color.NRGBA{}, figure.Pen{Color: p.Rule, Width: 0.75})
			p.Text(xy(corner.X, p.y+tileCaption/2), fmt.Sprintf("Part %d of %d. Neighbouring parts overlap.", i+1, len(tiles)), p.small())
		}
		p.y += tileCaption + blockGap
	}
}
