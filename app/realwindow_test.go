package app

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"stnu/network"
	"stnu/network/format"
)

// drawChemist draws the paper's first example from left to right, with the mouse.
func drawChemist(d *xDesktop) {
	const left, row, step, rim = 120, 265, 180, 18
	// A busy machine can stretch two clicks beyond a double-click, so try until the event is there.
	if !within(patience, func() bool {
		d.do("key Escape mousemove %d %d click --repeat 2 --delay 1 1", left, row)
		d.enter("Mix", "Return")
		return within(patience/6, func() bool { return d.title() == "*Untitled" })
	}) {
		d.t.Fatal("a double-click adds no event")
	}
	for i, link := range []struct {
		contingent   bool
		bounds, name string
	}{{true, "20 31", "Reacted"}, {false, "[0, 10]", "Add catalyst"}, {true, "30 35", "Ready"}, {false, "0 10", "Collect"}} {
		from := left + i*step
		if link.contingent {
			d.do("keydown shift")
		}
		d.do("mousemove %d %d mousedown 1 mousemove %d %[2]d mousemove %[4]d %[2]d mouseup 1 keyup shift", from+rim, row, from+step/2, from+step)
		d.enter(link.bounds, "Tab")
		d.enter(link.name, "Return")
	}
}

func assertChemist(t *testing.T, path string) {
	t.Helper()
	file, err := format.ReadFile(path)
	must(t, err)
	var names []string
	for _, e := range file.Network.Events {
		names = append(names, e.Name)
	}
	want := []network.Constraint{
		{From: 0, To: 1, Kind: network.Contingent, Bounds: network.Interval{Min: 20, Max: 31}},
		{From: 1, To: 2, Bounds: network.Interval{Min: 0, Max: 10}},
		{From: 2, To: 3, Kind: network.Contingent, Bounds: network.Interval{Min: 30, Max: 35}},
		{From: 3, To: 4, Bounds: network.Interval{Min: 0, Max: 10}},
	}
	if !slices.Equal(file.Network.Constraints, want) || !slices.Equal(names, []string{"Mix", "Reacted", "Add catalyst", "Ready", "Collect"}) || !file.Positioned {
		t.Fatalf("the file holds %+v", file.Network)
	}
}

func (d *xDesktop) recoveryCopies() []string {
	copies, err := filepath.Glob(filepath.Join(d.home, ".local", "state", "stnu", "recovery", "*.recovery"))
	must(d.t, err)
	return copies
}

// undoToOneLink takes back the last three links and their names, which leaves a plan that cannot fail.
func undoToOneLink(d *xDesktop) {
	d.do("key --repeat 6 --delay 20 ctrl+z")
	d.awaitHeadline("100%")
}

func TestRealWindow(t *testing.T) {
	d := newXDesktop(t)
	path := filepath.Join(d.home, "chemist.json")

	t.Log("draw, read and save")
	program := d.launch()
	d.awaitTitle("Untitled")
	drawChemist(d)
	d.awaitHeadline("90.9%")
	d.do("key ctrl+s")
	d.enter("chemist", "Return")
	d.awaitTitle("chemist.json")
	assertChemist(t, path)

	t.Log("undo, redo and quit")
	undoToOneLink(d)
	d.awaitTitle("*chemist.json")
	d.do("key --repeat 6 --delay 20 ctrl+shift+z")
	d.awaitTitle("chemist.json")
	d.do("key ctrl+q")
	stuck := time.AfterFunc(patience, func() { _ = program.Process.Kill() })
	must(t, program.Wait())
	stuck.Stop()
	if copies := d.recoveryCopies(); len(copies) > 0 {
		t.Fatalf("quitting left %v", copies)
	}

	t.Log("reopen, edit and be killed")
	program = d.launch()
	d.awaitTitle("Untitled")
	d.do("key ctrl+o")
	d.enter(path, "Return")
	d.awaitTitle("chemist.json")
	d.awaitHeadline("90.9%")
	d.do("key ctrl+f")
	d.enter("reacted", "Return")
	d.do("key Delete")
	d.awaitHeadline("100%")
	if !within(patience, func() bool { return len(d.recoveryCopies()) == 1 }) {
		t.Fatal("the unsaved work is not copied aside")
	}
	must(t, program.Process.Kill())
	_ = program.Wait()
	assertChemist(t, path)

	t.Log("recover, and be ended by a signal")
	program = d.launch()
	d.awaitTitle("Untitled")
	d.do("key Return")
	d.awaitTitle("*chemist.json")
	d.awaitHeadline("100%")
	must(t, program.Process.Signal(syscall.SIGTERM))
	must(t, program.Wait())

	t.Log("recover again, and save in place")
	d.launch(path)
	d.awaitTitle("chemist.json")
	d.do("key Return")
	d.awaitTitle("*chemist.json")
	d.do("key ctrl+s")
	d.awaitTitle("chemist.json")
	if file, err := format.ReadFile(path); err != nil || len(file.Network.Events) != 4 {
		content, _ := os.ReadFile(path)
		t.Fatalf("the recovered work was saved as %s (%v)", content, err)
	}
	if !within(patience, func() bool { return len(d.recoveryCopies()) == 0 }) {
		t.Fatalf("saving left %v", d.recoveryCopies())
	}
}

func TestWithoutADisplayRunReturnsAnError(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only X11 can lack a display")
	}
	program := exec.CommandContext(t.Context(), os.Args[0])
	program.Env = []string{asProgram + "=1", "HOME=" + t.TempDir()}
	if output, err := program.CombinedOutput(); err == nil || !strings.Contains(string(output), "no display") || strings.Contains(string(output), "panic") {
		t.Errorf("got %v: %s", err, output)
	}
}
