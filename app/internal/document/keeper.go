package document

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"stnu/app/internal/safefile"
	"stnu/network"
	"stnu/network/format"
)

const (
	copyEnding = ".recovery"
	lockEnding = ".lock"
	// copyDelay gathers a burst of edits into one write.
	copyDelay = 300 * time.Millisecond
)

// copyHeader is the first line of a recovery copy. The network follows as a JSON file.
type copyHeader struct {
	Name   string `json:"name"`
	Source source `json:"source"`
}

// unsaved is what a copy should hold. Its network is nil where there should be no copy.
type unsaved struct {
	header  copyHeader
	network *network.Network
}

// Keeper keeps a copy of one window's unsaved work in a folder. It holds a lock
// beside the copy, which the system releases however the program ends: a copy
// whose lock is free is an Orphan.
type Keeper struct {
	stem   string
	failed func(error)

	wish   sync.Mutex
	wanted unsaved
	timer  *time.Timer

	disk    sync.Mutex
	written unsaved
	lock    *flock.Flock
}

// NewKeeper returns a keeper that calls failed, on another goroutine, when it cannot write.
func NewKeeper(folder string, failed func(error)) *Keeper {
	return &Keeper{stem: filepath.Join(folder, rand.Text()), failed: failed}
}

// Follow brings the copy up to date with d in a moment. A document with nothing unsaved has no copy.
func (k *Keeper) Follow(d *Document) {
	var wanted unsaved
	if d.Modified() {
		wanted = unsaved{copyHeader{d.Name(), d.source}, d.Network()}
	}
	k.wish.Lock()
	defer k.wish.Unlock()
	changed := wanted != k.wanted
	k.wanted = wanted
	if changed && k.timer == nil {
		k.timer = time.AfterFunc(copyDelay, func() {
			if err := k.Flush(); err != nil {
				k.failed(err)
			}
		})
	}
}

// Discard removes the copy at once.
func (k *Keeper) Discard() error {
	k.wish.Lock()
	k.wanted = unsaved{}
	k.wish.Unlock()
	return k.Flush()
}

// Flush brings the copy up to date at once.
func (k *Keeper) Flush() error {
	k.disk.Lock()
	defer k.disk.Unlock()
	wanted := k.takeWish()
	if wanted.network == nil {
		return k.remove()
	}
	if wanted == k.written {
		return nil
	}
	return k.write(wanted)
}

func (k *Keeper) takeWish() unsaved {
	k.wish.Lock()
	defer k.wish.Unlock()
	if k.timer != nil {
		k.timer.Stop()
		k.timer = nil
	}
	return k.wanted
}

func (k *Keeper) write(work unsaved) error {
	if err := os.MkdirAll(filepath.Dir(k.stem), 0o700); err != nil {
		return err
	}
	if k.lock == nil {
		k.lock = flock.New(k.stem + lockEnding)
		// On a file system with no locks, a copy that others can see is better than none.
		_, _ = k.lock.TryLock()
	}
	err := safefile.Write(k.stem+copyEnding, func(file io.Writer) error {
		if err := json.NewEncoder(file).Encode(work.header); err != nil {
			return err
		}
		_, err := format.Write(file, work.network, format.JSON)
		return err
	})
	if err == nil {
		k.written = work
	}
	return err
}

func (k *Keeper) remove() error {
	if k.lock == nil {
		return nil
	}
	err := removeCopy(k.stem, k.lock)
	k.written, k.lock = unsaved{}, nil
	return err
}

// removeCopy frees the lock last, so that the copy is never seen as an orphan.
func removeCopy(stem string, lock *flock.Flock) error {
	err := os.Remove(stem + copyEnding)
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	_ = lock.Close()
	_ = os.Remove(lock.Path())
	return err
}
