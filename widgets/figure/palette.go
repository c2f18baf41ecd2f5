package figure

import "image/color"

// Palette holds the colours of one theme, by their role.
type Palette struct {
	// Paper is behind drawings and cards, and Panel behind toolbars and sidebars.
	Paper, Panel color.NRGBA
	// Ink is for text, Muted for secondary text, and Rule for borders and grids.
	Ink, Muted, Rule color.NRGBA
	// Accent marks what the agent controls and what is selected.
	Accent, AccentSoft color.NRGBA
	// Requirement and Contingent colour the two kinds of constraint.
	Requirement, Contingent, ContingentSoft color.NRGBA
	// Good marks success, and Bad marks failure and conflicts.
	Good, GoodSoft, Bad, BadSoft color.NRGBA
}

// Light returns the palette of the light theme and of all files.
func Light() Palette {
	return Palette{
		Paper: rgb(0xffffff), Panel: rgb(0xf5f6f8),
		Ink: rgb(0x1f2733), Muted: rgb(0x626c7a), Rule: rgb(0xdde1e7),
		Accent: rgb(0x2563eb), AccentSoft: rgb(0xdbe7fe),
		Requirement: rgb(0x4b5565), Contingent: rgb(0xb86700), ContingentSoft: rgb(0xfdeccf),
		Good: rgb(0x15803d), GoodSoft: rgb(0xd9f2e1), Bad: rgb(0xcf2e3c), BadSoft: rgb(0xf9d7db),
	}
}

// Dark returns the palette of the dark theme.
func Dark() Palette {
	return Palette{
		Paper: rgb(0x1c2129), Panel: rgb(0x14181e),
		Ink: rgb(0xe6eaf0), Muted: rgb(0x9aa4b2), Rule: rgb(0x353d49),
		Accent: rgb(0x6b9bff), AccentSoft: rgb(0x24375c),
		Requirement: rgb(0xaab4c2), Contingent: rgb(0xf0a83c), ContingentSoft: rgb(0x47361a),
		Good: rgb(0x56cf85), GoodSoft: rgb(0x1e412e), Bad: rgb(0xff7a85), BadSoft: rgb(0x55272e),
	}
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}
