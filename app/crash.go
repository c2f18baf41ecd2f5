package app

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime/debug"
	"time"

	"fyne.io/fyne/v2"
)

// crashLog is the file that panics are written to. Any goroutine may use it.
type crashLog struct{ path, program string }

func (l crashLog) open() (*os.File, error) {
	if err := os.MkdirAll(filepath.Dir(l.path), 0o700); err != nil {
		return nil, err
	}
	return os.OpenFile(l.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
}

// catchCrashes has the runtime append its last words to the log.
func (l crashLog) catchCrashes() error {
	file, err := l.open()
	if err != nil {
		return err
	}
	return errors.Join(debug.SetCrashOutput(file, debug.CrashOptions{}), file.Close())
}

// record logs a panic that the program survived, and returns the error to show for it.
func (l crashLog) record(message, stack string) error {
	entry := fmt.Sprintf("%s, %s: %s\n%s\n", time.Now().Format(time.RFC3339), l.program, message, stack)
	file, err := l.open()
	if err == nil {
		_, err = file.WriteString(entry)
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		log.Print(entry)
		return fmt.Errorf("%s. This is a defect in the program; your work is still open", message)
	}
	return fmt.Errorf("%s. This is a defect in the program; your work is still open. The details are in %s", message, l.path)
}

// survive turns a panic into a notice. Defer it, on any goroutine.
func (w *window) survive() {
	if cause := recover(); cause != nil {
		err := w.studio.crashLog.record(fmt.Sprint(cause), string(debug.Stack()))
		fyne.Do(func() { w.fail("Something went wrong", err) })
	}
}

// background runs work on another goroutine, and then what it returns on the
// toolkit's, unless the window has closed.
func (w *window) background(work func() (then func())) {
	go func() {
		defer w.survive()
		then := work()
		fyne.Do(func() {
			defer w.survive()
			if !w.closed && then != nil {
				then()
			}
		})
	}()
}

// guard returns the error of work, or one for its panic.
func (l crashLog) guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = l.record(fmt.Sprint(cause), string(debug.Stack()))
		}
	}()
	return work()
}
