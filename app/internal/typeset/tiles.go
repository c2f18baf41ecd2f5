package typeset

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"stnu/widgets/figure"
)

const (
	// tileOverlap is wide enough for a label at the edge of one tile to be whole in the next.
	tileOverlap = 180
	// tileBorder is room around the drawing for its outermost labels.
	tileBorder  = 30
	mostTiles   = 24
	tileCaption = 32
)

// tileRoom is the size of the largest tile on a page turned sideways.
func tileRoom() (width, height float64) {
	return pageHeight - 2*pageMargin, pageWidth - 2*pageMargin - headingHeight - tileCaption
}

func grown(area figure.Rect, by float64) figure.Rect {
	return areaAt(area.Min.X-by, area.Min.Y-by, area.Width()+2*by, area.Height()+2*by)
}

func holds(area figure.Rect, p figure.Point) bool {
	return area.Min.X <= p.X && p.X <= area.Max.X && area.Min.Y <= p.Y && p.Y <= area.Max.Y
}

// tiles cuts the drawing into areas that each fit a page and hold an event. It returns none where they would be too many.
func (d Drawing) tiles() []figure.Rect {
	whole := grown(d.Drawing.Bounds(), tileBorder)
	roomAcross, roomDown := tileRoom()
	columns, width := cut(whole.Width(), roomAcross/legibleScale)
	rows, height := cut(whole.Height(), roomDown/legibleScale)
	if columns*rows > 4*mostTiles {
		return nil
	}
	var tiles []figure.Rect
	for row := range int(rows) {
		for column := range int(columns) {
			tile := areaAt(whole.Min.X+float64(column)*(width-tileOverlap), whole.Min.Y+float64(row)*(height-tileOverlap), width, height)
			if slices.ContainsFunc(d.Events, func(at figure.Point) bool { return holds(grown(tile, -tileBorder), at) }) {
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

func (d Drawing) paginateTiles(p *pager, tiles []figure.Rect) {
	roomAcross, roomDown := tileRoom()
	whole := grown(d.Drawing.Bounds(), tileBorder)
	for i, tile := range tiles {
		scale := min(0.9, roomAcross/tile.Width(), roomDown/tile.Height())
		p.reserve(tile.Height()*scale + tileCaption)
		area := p.centre(figure.Sheet{Picture: wholeLabels{d.Drawing.Part(tile)}, Width: tile.Width() * scale, Height: tile.Height() * scale})
		p.Box(area, 0, color.NRGBA{}, figure.Pen{Color: p.Rule, Width: 0.75})
		right := p.drawLocator(whole, tile, xy(area.Min.X, p.y+6))
		p.Text(xy(right+8, p.y+6+locatorHeight/2), fmt.Sprintf("Part %d of %d. Neighbouring parts overlap.", i+1, len(tiles)), p.small())
		p.y += tileCaption + blockGap
	}
}

const locatorHeight = tileCaption - 8

// drawLocator draws a small map of where a tile lies, and returns its right edge.
func (p *pager) drawLocator(whole, tile figure.Rect, corner figure.Point) float64 {
	scale := min(locatorHeight/whole.Height(), 200/whole.Width())
	top := corner.Y + (locatorHeight-whole.Height()*scale)/2
	small := figure.Placed(p, xy(corner.X-whole.Min.X*scale, top-whole.Min.Y*scale), scale)
	small.Box(whole, 0, p.Rule, figure.Pen{})
	small.Box(tile, 0, p.Accent, figure.Pen{})
	return corner.X + whole.Width()*scale
}

// wholeLabels leaves out the labels that the edge of a tile would cut, if they are short enough to be whole in the next.
type wholeLabels struct{ figure.Picture }

func (w wholeLabels) Draw(surface figure.Surface, width, height float64) {
	w.Picture.Draw(&labelFilter{Surface: surface, area: areaAt(0, 0, width, height)}, width, height)
}

type labelFilter struct {
	figure.Surface
	area figure.Rect
	// dropped is the last box that was left out. Its text goes with it.
	dropped figure.Rect
}

func (f *labelFilter) cuts(label figure.Rect) bool {
	return label.Width() < tileOverlap*legibleScale && (!holds(f.area, label.Min) || !holds(f.area, label.Max))
}

func (f *labelFilter) Box(area figure.Rect, cornerRadius float64, fill color.NRGBA, outline figure.Pen) {
	if f.cuts(area) {
		f.dropped = area
		return
	}
	f.Surface.Box(area, cornerRadius, fill, outline)
}

func (f *labelFilter) Text(at figure.Point, text string, style figure.TextStyle) {
	if !holds(f.dropped, at) && !f.cuts(figure.TextArea(at, text, style)) {
		f.Surface.Text(at, text, style)
	}
}
