package figure

import "image/color"

// Placed returns a surface that draws on another, scaled and with its origin at a point.
func Placed(on Surface, origin Point, scale float64) Surface {
	return placedSurface{on, origin, scale}
}

type placedSurface struct {
	on     Surface
	origin Point
	scale  float64
}

func (p placedSurface) point(at Point) Point {
	return Point{X: p.origin.X + at.X*p.scale, Y: p.origin.Y + at.Y*p.scale}
}

func (p placedSurface) points(points []Point) []Point {
	moved := make([]Point, len(points))
	for i, at := range points {
		moved[i] = p.point(at)
	}
	return moved
}

func (p placedSurface) pen(pen Pen) Pen {
	return Pen{Color: pen.Color, Width: pen.Width * p.scale, Dash: pen.Dash * p.scale}
}

func (p placedSurface) Line(points []Point, pen Pen) { p.on.Line(p.points(points), p.pen(pen)) }

func (p placedSurface) Polygon(points []Point, fill color.NRGBA, outline Pen) {
	p.on.Polygon(p.points(points), fill, p.pen(outline))
}

func (p placedSurface) Circle(centre Point, radius float64, fill color.NRGBA, outline Pen) {
	p.on.Circle(p.point(centre), radius*p.scale, fill, p.pen(outline))
}

func (p placedSurface) Box(area Rect, cornerRadius float64, fill color.NRGBA, outline Pen) {
	p.on.Box(Rect{p.point(area.Min), p.point(area.Max)}, cornerRadius*p.scale, fill, p.pen(outline))
}

func (p placedSurface) Text(at Point, text string, style TextStyle) {
	style.Size *= p.scale
	p.on.Text(p.point(at), text, style)
}
