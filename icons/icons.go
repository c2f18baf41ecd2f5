package icons

import _ "embed" // for go:embed

// App is the program's icon, a PNG file drawn from stnu.svg.
//
//go:embed stnu.png
var App []byte
