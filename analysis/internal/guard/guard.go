// Package guard turns panics into errors, so that a defect in an analysis does not end the program.
package guard

import (
	"context"
	"fmt"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

// PanicError is a panic that was caught.
type PanicError struct{ Message, Stack string }

func (e *PanicError) Error() string { return "the analysis failed: " + e.Message }

// Catch stores a panic in *err. It must be deferred.
func Catch(err *error) {
	if cause := recover(); cause != nil {
		*err = &PanicError{Message: fmt.Sprint(cause), Stack: string(debug.Stack())}
	}
}

// Parallel runs work for each index below count, on at most so many goroutines,
// and returns the first error or panic.
func Parallel(ctx context.Context, workers, count int, work func(ctx context.Context, index int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	for index := range count {
		group.Go(func() (err error) {
			defer Catch(&err)
			return work(ctx, index)
		})
	}
	return group.Wait()
}
