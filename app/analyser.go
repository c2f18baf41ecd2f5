package app

import (
	"context"
	"time"

	"stnu/analysis"
	"stnu/network"
)

// pace is the least time between two showings of an unfinished analysis. One
// that ends sooner is shown only once, so its figures do not flicker.
const pace = 150 * time.Millisecond

// watcher is told what an analyser has found.
type watcher interface {
	// resultArrived is given every result of the current run at once.
	resultArrived(*analysis.Result)
	// resultDue is called when it is time to show the latest of them, or that there is none yet.
	resultDue()
	analysisFailed(error)
}

// analyser runs one analysis at a time in the background. Its methods and its
// watcher's are called on the goroutine that post leads to, and nothing is heard
// of a run once it is stopped.
type analyser struct {
	analyze func(context.Context, *network.Network, analysis.Options, func(*analysis.Result)) (*analysis.Result, error)
	post    func(func())
	watcher watcher

	// cancel is nil while nothing runs, and timer while no showing is planned.
	cancel context.CancelFunc
	timer  *time.Timer
}

func (a *analyser) running() bool { return a.cancel != nil }

func (a *analyser) start(n *network.Network, options analysis.Options) {
	a.stop()
	ctx, cancel := context.WithCancel(context.Background())
	a.cancel = cancel
	deliver := func(news func()) {
		a.post(func() {
			if ctx.Err() == nil {
				news()
			}
		})
	}
	a.planShowing(deliver)
	go func() {
		final, err := a.analyze(ctx, n, options, func(partial *analysis.Result) {
			deliver(func() {
				a.watcher.resultArrived(partial)
				a.planShowing(deliver)
			})
		})
		deliver(func() { a.finish(final, err) })
	}()
}

func (a *analyser) planShowing(deliver func(func())) {
	if a.timer != nil {
		return
	}
	a.timer = time.AfterFunc(pace, func() {
		deliver(func() {
			a.timer = nil
			a.watcher.resultDue()
		})
	})
}

func (a *analyser) finish(final *analysis.Result, err error) {
	a.stop()
	if err != nil {
		a.watcher.analysisFailed(err)
		return
	}
	a.watcher.resultArrived(final)
	a.watcher.resultDue()
}

func (a *analyser) stop() {
	if a.cancel != nil {
		a.cancel()
	}
	if a.timer != nil {
		a.timer.Stop()
	}
	a.cancel, a.timer = nil, nil
}
