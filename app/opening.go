package app

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"stnu/app/internal/document"
	"stnu/app/internal/safefile"
	"stnu/network"
	"stnu/network/examples"
	"stnu/widgets/chooser"
	"stnu/widgets/panels"
)

// opening is a file on its way into a window.
type opening struct {
	path string
	end  func()
}

func (w *window) chooseAndOpen() {
	chooser.Show(w.win, chooser.Request{
		Mode: chooser.OpenFile, Title: "Open a network", Folder: w.startFolder(),
		OnChosen: func(path string, _ int) { w.open(path) },
	})
}

// open reads a file in the background. The document stays until that has succeeded.
func (w *window) open(path string) {
	if other := w.studio.windowOf(path); other != nil && other != w {
		other.win.RequestFocus()
		w.notify(fmt.Sprintf("“%s” is open in another window.", filepath.Base(path)))
		return
	}
	w.cancelOpening()
	attempt := &opening{path, w.busy("Opening "+filepath.Base(path)+"…", w.cancelOpening)}
	w.opening = attempt
	w.background(func() func() {
		var doc *document.Document
		err := w.studio.crashLog.guard(func() (err error) {
			doc, err = document.Open(path)
			return err
		})
		return func() {
			if w.opening == attempt {
				w.cancelOpening()
				w.opened(path, doc, err)
			}
		}
	})
}

func (w *window) opened(path string, doc *document.Document, err error) {
	if err != nil {
		w.fail(fmt.Sprintf("“%s” could not be opened", filepath.Base(path)), err)
		return
	}
	before := w.doc.Modified()
	w.afterSettling(func() {
		if before && !w.doc.Modified() && safefile.Same(path, w.doc.Path()) {
			// The user has just saved over what was read.
			return
		}
		w.adopt(doc)
		w.studio.rememberFile(doc.Path())
	})
}

func (w *window) cancelOpening() {
	if w.opening != nil {
		w.opening.end()
		w.opening = nil
	}
}

// dropped opens the first file here, and each further one in a window of its own.
func (w *window) dropped(_ fyne.Position, files []fyne.URI) {
	if len(files) == 0 {
		return
	}
	w.command(func() {
		w.open(files[0].Path())
		for _, file := range files[1:] {
			w.studio.openFile(file.Path())
		}
	})()
}

func (w *window) startAfresh() {
	w.afterSettling(func() { w.adopt(document.New(&network.Network{})) })
}

func (w *window) exampleOffers() []panels.Offer {
	var offers []panels.Offer
	for _, example := range examples.All() {
		offers = append(offers, panels.Offer{Name: example.Name, Description: example.Description, Open: w.command(func() {
			w.afterSettling(func() { w.adopt(document.New(example.Network)) })
		})})
	}
	return offers
}

func (w *window) recentOffers() []panels.Offer {
	var offers []panels.Offer
	for _, path := range w.studio.settings.Recent {
		offers = append(offers, panels.Offer{
			Name: filepath.Base(path), Description: shortFolder(filepath.Dir(path)), Open: w.command(func() { w.open(path) }),
		})
	}
	return offers
}

// shortFolder keeps the end of a long path, which is what tells folders apart.
func shortFolder(folder string) string {
	const longest = 40
	if home, err := os.UserHomeDir(); err == nil {
		if rest, inside := strings.CutPrefix(folder, home); inside && (rest == "" || os.IsPathSeparator(rest[0])) {
			folder = "~" + rest
		}
	}
	if runes := []rune(folder); len(runes) > longest {
		return "…" + string(runes[len(runes)-longest:])
	}
	return folder
}
