package figure

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"

	"golang.org/x/image/vector"
)

// Raster is an anti-aliased Surface on an image. Lines have round ends and
// joins. What lies outside the image costs almost nothing. One Raster serves
// one goroutine at a time.
type Raster struct {
	image         *image.RGBA
	width, height int
	scale         float64

	// coverage and covered gather a stroke, so that its joins are painted once.
	coverage []uint8
	covered  []int32
	filler   vector.Rasterizer
}

// NewRaster returns a surface with (0, 0) at the top left of img and scale
// pixels to each logical pixel.
func NewRaster(img *image.RGBA, scale float64) *Raster {
	return &Raster{image: img, width: img.Rect.Dx(), height: img.Rect.Dy(), scale: scale}
}

// Clear sets every pixel to one colour.
func (r *Raster) Clear(c color.NRGBA) {
	if r.width == 0 || r.height == 0 {
		return
	}
	r.image.Set(r.image.Rect.Min.X, r.image.Rect.Min.Y, c)
	row := r.image.Pix[:4*r.width]
	for done := 4; done < len(row); done *= 2 {
		copy(row[done:], row[:done])
	}
	for y := 1; y < r.height; y++ {
		copy(r.image.Pix[y*r.image.Stride:], row)
	}
}

// Circle implements Surface.
func (r *Raster) Circle(centre Point, radius float64, fill color.NRGBA, outline Pen) {
	centre, radius = times(centre, r.scale), radius*r.scale
	if outline.Dash > 0 {
		// A whole number of dashes leaves no seam.
		rim := 2 * math.Pi * radius
		outline.Dash = rim / (2 * max(1, math.Round(rim/(2*outline.Dash*r.scale))))
	}
	r.rounded(centre, Point{}, radius, fill, outline)
}

// Box implements Surface. Square corners are put on whole pixels, so that
// neighbouring boxes meet without a seam.
func (r *Raster) Box(area Rect, cornerRadius float64, fill color.NRGBA, outline Pen) {
	if outline.Dash > 0 {
		r.Box(area, cornerRadius, fill, Pen{})
		r.Line(boxOutline(area, cornerRadius), outline)
		return
	}
	area = spanning(times(area.Min, r.scale), times(area.Max, r.scale))
	if cornerRadius <= 0 && area.Width() >= 1 && area.Height() >= 1 {
		area = Rect{r.crisp(area.Min, outline.Width), r.crisp(area.Max, outline.Width)}
	}
	radius := max(0, min(cornerRadius*r.scale, area.Width()/2, area.Height()/2))
	r.rounded(area.middle(), Point{X: area.Width()/2 - radius, Y: area.Height()/2 - radius}, radius, fill, outline)
}

// crisp moves a pixel position so that a line of the given logical width through it fills whole pixels.
func (r *Raster) crisp(p Point, lineWidth float64) Point {
	half := math.Round(lineWidth*r.scale) / 2
	return Point{X: math.Round(p.X-half) + half, Y: math.Round(p.Y-half) + half}
}

// rounded paints all that lies within radius of the rectangle centre ± core.
// Only a circle may have dashes, and their length is in pixels.
func (r *Raster) rounded(centre, core Point, radius float64, fill color.NRGBA, outline Pen) {
	half := outline.Width * r.scale / 2
	reach := Point{X: core.X + radius + half + 0.5, Y: core.Y + radius + half + 0.5}
	pixels := r.pixelsOf(Rect{minus(centre, reach), plus(centre, reach)})
	for y := pixels.Min.Y; y < pixels.Max.Y; y++ {
		offY := float64(y) + 0.5 - centre.Y
		outY := math.Abs(offY) - core.Y
		for x := pixels.Min.X; x < pixels.Max.X; x++ {
			offX := float64(x) + 0.5 - centre.X
			outX := math.Abs(offX) - core.X
			beyond := outX
			if outX > 0 && outY > 0 {
				beyond = math.Sqrt(outX*outX + outY*outY)
			} else if outY > outX {
				beyond = outY
			}
			beyond -= radius
			r.blend(x, y, fill, coverageOf(0.5-beyond))
			edge := half + 0.5 - math.Abs(beyond)
			if edge <= 0 || half == 0 {
				continue
			}
			if outline.Dash > 0 {
				along := math.Mod((math.Atan2(offY, offX)+math.Pi)*radius, 2*outline.Dash)
				edge = min(edge, 0.5+outline.Dash*0.6-math.Abs(along-outline.Dash))
			}
			r.blend(x, y, outline.Color, coverageOf(min(edge, 2*half)))
		}
	}
}

// boxOutline traces a rectangle with rounded corners, back to its start.
func boxOutline(area Rect, cornerRadius float64) []Point {
	const steps = 6
	radius := max(0, min(cornerRadius, area.Width()/2, area.Height()/2))
	core := area.grown(-radius)
	var points []Point
	for quarter, corner := range []Point{core.Max, {X: core.Min.X, Y: core.Max.Y}, core.Min, {X: core.Max.X, Y: core.Min.Y}} {
		for step := range steps + 1 {
			sin, cos := math.Sincos((float64(quarter) + float64(step)/steps) * math.Pi / 2)
			points = append(points, plus(corner, Point{X: radius * cos, Y: radius * sin}))
		}
	}
	return append(points, points[0])
}

// Polygon implements Surface.
func (r *Raster) Polygon(points []Point, fill color.NRGBA, outline Pen) {
	if len(points) < 2 {
		return
	}
	if fill.A > 0 {
		r.fillPolygon(points, fill)
	}
	if outline.Width > 0 {
		r.Line(append(points[:len(points):len(points)], points[0]), outline)
	}
}

func (r *Raster) fillPolygon(points []Point, fill color.NRGBA) {
	extent := around(points)
	pixels := r.pixelsOf(Rect{times(extent.Min, r.scale), times(extent.Max, r.scale)})
	if pixels.Empty() {
		return
	}
	corner := Point{X: float64(pixels.Min.X), Y: float64(pixels.Min.Y)}
	frame := Rect{Max: Point{X: float64(pixels.Dx()), Y: float64(pixels.Dy())}}
	r.filler.Reset(pixels.Dx(), pixels.Dy())
	previous := minus(times(points[len(points)-1], r.scale), corner)
	start := frame.nearest(previous)
	r.filler.MoveTo(float32(start.X), float32(start.Y))
	for _, p := range points {
		next := minus(times(p, r.scale), corner)
		r.traceWithin(frame, previous, next)
		previous = next
	}
	mask := image.NewAlpha(r.filler.Bounds())
	r.filler.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	for y := range pixels.Dy() {
		for x, cover := range mask.Pix[y*mask.Stride:][:pixels.Dx()] {
			r.blend(pixels.Min.X+x, pixels.Min.Y+y, fill, cover)
		}
	}
}

// traceWithin adds a side of a polygon, pressing what lies outside the frame onto its border.
func (r *Raster) traceWithin(frame Rect, from, to Point) {
	step := minus(to, from)
	crossings := [4]float64{-from.X / step.X, (frame.Max.X - from.X) / step.X, -from.Y / step.Y, (frame.Max.Y - from.Y) / step.Y}
	for done := 0.0; done < 1; {
		next := 1.0
		for _, t := range crossings {
			if t > done && t < next {
				next = t
			}
		}
		p := frame.nearest(between(from, to, next))
		r.filler.LineTo(float32(p.X), float32(p.Y))
		done = next
	}
}

// pixelsOf returns the pixels of the image that an area touches, and none for one that is not finite.
func (r *Raster) pixelsOf(area Rect) image.Rectangle {
	all := r.area()
	if !area.meets(all) || math.IsInf(area.Width()+area.Height(), 0) {
		return image.Rectangle{}
	}
	low, high := all.nearest(area.Min), all.nearest(area.Max)
	return image.Rect(int(low.X), int(low.Y), int(math.Ceil(high.X)), int(math.Ceil(high.Y)))
}

func (r *Raster) area() Rect { return Rect{Max: Point{X: float64(r.width), Y: float64(r.height)}} }

func coverageOf(share float64) uint8 {
	switch {
	case share <= 0:
		return 0
	case share >= 1:
		return 0xff
	}
	return uint8(share*0xff + 0.5)
}

func (r *Raster) blend(x, y int, c color.NRGBA, cover uint8) {
	if cover != 0 {
		blendPixel(r.image.Pix[y*r.image.Stride+4*x:], packed(c), inkShare(c, cover))
	}
}

// inkShare returns how much of a colour shows at the given coverage, from 0 to 256.
func inkShare(c color.NRGBA, cover uint8) uint64 {
	return (uint64(c.A)*uint64(cover)*258 + 0x8000) >> 16
}

// packed spreads the channels of an opaque colour over 16 bits each, in the
// order R, B, G, A, so that one multiplication scales all four.
func packed(c color.NRGBA) uint64 {
	return uint64(c.R) | uint64(c.B)<<16 | uint64(c.G)<<32 | 0xff<<48
}

func blendPixel(pixel []uint8, colour, opacity uint64) {
	const channels = 0x00ff00ff00ff00ff
	old := uint64(binary.LittleEndian.Uint32(pixel))
	mixed := (((old|old<<24)&channels)*(256-opacity) + colour*opacity) >> 8 & channels
	binary.LittleEndian.PutUint32(pixel, uint32(mixed|mixed>>24))
}
