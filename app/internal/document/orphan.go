package document

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"stnu/network/format"
)

// Orphan is a recovery copy whose program has ended. It stays locked against
// other programs until it is discarded or this one ends.
type Orphan struct {
	// Name is that of the document, and Time that of its last edit.
	Name string
	Time time.Time

	stem string
	lock *flock.Flock
}

// Orphans returns the copies in a folder that no running program holds, newest first.
func Orphans(folder string) []*Orphan {
	// A folder that cannot be listed has nothing to offer.
	entries, _ := os.ReadDir(folder)
	var orphans []*Orphan
	for _, entry := range entries {
		if stem, isCopy := strings.CutSuffix(entry.Name(), copyEnding); isCopy {
			if orphan := claim(filepath.Join(folder, stem)); orphan != nil {
				orphans = append(orphans, orphan)
			}
		}
	}
	slices.SortFunc(orphans, func(a, b *Orphan) int { return b.Time.Compare(a.Time) })
	return orphans
}

func claim(stem string) *Orphan {
	o := &Orphan{Name: "Untitled", stem: stem, lock: flock.New(stem + lockEnding)}
	if locked, err := o.lock.TryLock(); err == nil && !locked {
		return nil
	}
	info, err := os.Stat(stem + copyEnding)
	if err != nil {
		// Its keeper removed it after the folder was listed.
		_ = o.lock.Close()
		_ = os.Remove(o.lock.Path())
		return nil
	}
	o.Time = info.ModTime()
	// A damaged copy is offered all the same, and Restore tells what is wrong with it.
	_ = o.read(func(header copyHeader, _ *bufio.Reader) error {
		o.Name = header.Name
		return nil
	})
	return o
}

func (o *Orphan) read(use func(copyHeader, *bufio.Reader) error) error {
	file, err := os.Open(o.stem + copyEnding)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	rest := bufio.NewReader(file)
	line, err := rest.ReadBytes('\n')
	if err != nil {
		return err
	}
	var header copyHeader
	if err := json.Unmarshal(line, &header); err != nil {
		return err
	}
	return use(header, rest)
}

// Restore returns the document, with its changes still unsaved. The copy stays until Discard.
func (o *Orphan) Restore() (*Document, error) {
	var d *Document
	err := o.read(func(header copyHeader, rest *bufio.Reader) error {
		file, err := format.Read(rest)
		if err == nil {
			d = &Document{now: snapshot{network: file.Network}, source: header.Source}
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("the copy %s cannot be read: %w", o.stem+copyEnding, err)
	}
	return d, nil
}

// Discard removes the copy.
func (o *Orphan) Discard() error { return removeCopy(o.stem, o.lock) }
