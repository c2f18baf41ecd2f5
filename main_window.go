//go:build !nogui

package main

import (
	"stnu/app"
	"stnu/app/cli"
)

func openWindow(program cli.Program, files []string) error {
	return app.Run(app.Config{ID: program.ID, Name: program.Name, Version: program.Version, Files: files})
}
