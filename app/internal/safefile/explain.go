package safefile

import (
	"errors"
	"io/fs"
	"runtime"
	"syscall"
)

var (
	errFolder   = errors.New("it is a folder, not a file")
	errReadOnly = &plainError{"the file is read-only", fs.ErrPermission}
	errLinkLoop = errors.New("its symbolic links form a loop")
)

// plainError words a system error for people and keeps it for errors.Is.
type plainError struct {
	words string
	cause error
}

func (e *plainError) Error() string { return e.words }
func (e *plainError) Unwrap() error { return e.cause }

// explain rewords err without the temporary file's name. It passes nil through.
func explain(err error) error {
	if err == nil {
		return nil
	}
	words := err.Error()
	var number syscall.Errno
	if errors.As(err, &number) {
		words = number.Error()
	}
	switch {
	case isDiskFull(number):
		words = "the disk is full"
	case number == syscall.EDQUOT:
		words = "your quota on the disk is used up"
	case number == syscall.EROFS:
		words = "the disk is read-only"
	case errors.Is(err, fs.ErrPermission):
		words = "the folder is read-only, or you have no permission to write there"
	case errors.Is(err, fs.ErrNotExist), number == syscall.ENOTDIR:
		words = "the folder does not exist"
	}
	return &plainError{words, err}
}

func isDiskFull(number syscall.Errno) bool {
	const windowsHandleDiskFull, windowsDiskFull = 39, 112
	if runtime.GOOS == "windows" {
		return number == windowsHandleDiskFull || number == windowsDiskFull
	}
	return number == syscall.ENOSPC
}
