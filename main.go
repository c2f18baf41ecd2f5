// Command stnu is STNU Studio. It opens the window, or runs a verb such as check or analyze.
package main

import (
	_ "embed"
	"os"

	"stnu/app/cli"
)

// manifest is the one source of the program's name, id and version.
//
//go:embed FyneApp.toml
var manifest string

func main() {
	os.Exit(cli.Main(manifest, openWindow))
}
