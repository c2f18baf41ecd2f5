package app

import (
	"os"
	"path/filepath"
	"runtime"
)

// folders are where the program keeps its own files.
type folders struct {
	// config holds the settings, and state the recovery copies and the crash log.
	config, state string
}

func userFolders() folders {
	const name = "stnu"
	config, err := os.UserConfigDir()
	if err != nil {
		config = os.TempDir()
	}
	state := config
	if chosen := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(chosen) {
		state = chosen
	} else if home, err := os.UserHomeDir(); err == nil && runtime.GOOS != "darwin" && runtime.GOOS != "windows" {
		state = filepath.Join(home, ".local", "state")
	}
	return folders{config: filepath.Join(config, name), state: filepath.Join(state, name)}
}

func (f folders) settingsFile() string { return filepath.Join(f.config, "settings.json") }

func (f folders) recovery() string { return filepath.Join(f.state, "recovery") }
