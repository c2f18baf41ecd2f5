// Package app is the desktop program: its windows, menus and dialogs, and the
// analysis that follows every edit in the background.
//
// Unless its comment says otherwise, everything here runs on the toolkit's goroutine.
package app

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"stnu/analysis"
	"stnu/app/internal/settings"
	"stnu/icons"
	"stnu/widgets"
)

// Config describes the program and what it is to open.
type Config struct {
	// ID is the reverse-domain name that the desktop knows the program by.
	ID            string
	Name, Version string
	// Files each get a window. With none, one window offers the examples.
	Files []string
}

// Run shows the windows, and returns when the last is closed or a signal ends
// the program. It must be called from the main goroutine.
func Run(config Config) error {
	icon := fyne.NewStaticResource("stnu.png", icons.App)
	fyneapp.SetMetadata(fyne.AppMetadata{
		ID: config.ID, Name: config.Name, Version: config.Version, Icon: icon, Release: true,
		Migrations: map[string]bool{"fyneDo": true},
	})
	s := newStudio(fyneapp.NewWithID(config.ID), config, userFolders())
	s.fyne.SetIcon(icon)
	if err := s.crashLog.catchCrashes(); err != nil {
		log.Printf("a crash will leave no log: %v", err)
	}
	s.start()
	// The toolkit quits by itself on SIGINT and SIGTERM.
	hangUp := make(chan os.Signal, 1)
	signal.Notify(hangUp, syscall.SIGHUP)
	defer signal.Stop(hangUp)
	go func() {
		<-hangUp
		fyne.Do(s.fyne.Quit)
	}()
	s.fyne.Run()
	return s.keepUnsavedWork()
}

// studio is what the windows share.
type studio struct {
	fyne     fyne.App
	config   Config
	folders  folders
	crashLog crashLog
	settings settings.Settings
	windows  []*window
}

func newStudio(toolkit fyne.App, config Config, folders folders) *studio {
	s := &studio{
		fyne: toolkit, config: config, folders: folders, settings: settings.Load(folders.settingsFile()),
		crashLog: crashLog{path: filepath.Join(folders.state, "crash.log"), program: config.Name + " " + config.Version},
	}
	s.applyTheme()
	return s
}

func (s *studio) start() {
	first := s.newWindow()
	for _, path := range s.config.Files {
		s.openFile(path)
	}
	first.offerRecovery()
}

// keepUnsavedWork serves the windows that a signal left no time to ask about.
func (s *studio) keepUnsavedWork() error {
	var failures []error
	for _, w := range s.windows {
		if err := w.keeper.Flush(); err != nil {
			failures = append(failures, fmt.Errorf("the unsaved changes to “%s” are lost: %w", w.doc.Name(), err))
		}
	}
	return errors.Join(failures...)
}

func (s *studio) options() analysis.Options {
	return analysis.Options{Trials: s.settings.Trials, Seed: s.settings.Seed}
}

// remember changes the settings for this run and for the next.
func (s *studio) remember(change func(*settings.Settings)) {
	change(&s.settings)
	if err := settings.Update(s.folders.settingsFile(), change); err != nil {
		log.Printf("the settings were not saved: %v", err)
	}
}

func (s *studio) rememberFile(path string) {
	s.remember(func(stored *settings.Settings) { stored.Remember(path) })
	s.rebuildMenus()
}

func (s *studio) rebuildMenus() {
	for _, w := range s.windows {
		w.buildMenus()
		w.welcome.SetRecent(w.recentOffers())
	}
}

func (s *studio) setTheme(theme settings.Theme) {
	s.remember(func(stored *settings.Settings) { stored.Theme = theme })
	s.applyTheme()
	s.rebuildMenus()
}

func (s *studio) applyTheme() {
	appearance := widgets.SystemAppearance
	switch theme := s.settings.Theme; {
	case theme == settings.Dark:
		appearance = widgets.DarkAppearance
	case theme == settings.Light || !desktopHasTheme():
		appearance = widgets.LightAppearance
	}
	s.fyne.Settings().SetTheme(widgets.NewTheme(appearance))
}

// desktopHasTheme is false on a bare X server, where the toolkit has no one to ask and falls back on dark.
func desktopHasTheme() bool {
	return runtime.GOOS != "linux" || os.Getenv("DBUS_SESSION_BUS_ADDRESS") != "" || os.Getenv("FYNE_THEME") != ""
}

// openFile raises the window that has a file, or opens it where no work is displaced.
func (s *studio) openFile(path string) {
	if w := s.windowOf(path); w != nil {
		w.win.RequestFocus()
		return
	}
	s.blankWindow().open(path)
}

// windowOf returns the window that has a file open or is opening it, or nil.
func (s *studio) windowOf(path string) *window {
	for _, w := range s.windows {
		if sameFile(path, w.doc.Path()) || w.opening != nil && sameFile(path, w.opening.path) {
			return w
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

func (s *studio) blankWindow() *window {
	if i := slices.IndexFunc(s.windows, (*window).isBlank); i >= 0 {
		return s.windows[i]
	}
	return s.newWindow()
}

// quit closes the windows one by one, and stops at one that the user keeps.
func (s *studio) quit() {
	if len(s.windows) == 0 {
		s.fyne.Quit()
		return
	}
	// Those with a question to ask go first, so that Cancel finds the others still open.
	w := s.windows[max(slices.IndexFunc(s.windows, func(w *window) bool { return w.doc.Modified() }), 0)]
	w.afterSettling(func() {
		w.close()
		s.quit()
	})
}
