// Package icons holds the pictures and fonts that are built into the program.
package icons

import _ "embed" // for go:embed

// The typeface is Inter (fonts/OFL.txt). Unlike the toolkit's own it has ∞ ≤ ≥ → − ✓.
var (
	// RegularFont is a TrueType file.
	//go:embed fonts/Inter-Regular.ttf
	RegularFont []byte
	// BoldFont is a TrueType file.
	//go:embed fonts/Inter-SemiBold.ttf
	BoldFont []byte
)
