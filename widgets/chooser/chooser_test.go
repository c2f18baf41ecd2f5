package chooser

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestTypedNamesResolve(t *testing.T) {
	home, err := os.UserHomeDir()
	if err != nil {
		t.Skip(err)
	}
	folder := t.TempDir()
	for typed, want := range map[string]string{
		"plan.json":                    filepath.Join(folder, "plan.json"),
		"..":                           filepath.Dir(folder),
		"~/plan.json":                  filepath.Join(home, "plan.json"),
		"~plan.json":                   filepath.Join(folder, "~plan.json"),
		filepath.Join(home, "a", ".."): home,
	} {
		if got := resolve(folder, typed); got != want {
			t.Errorf("%q resolves to %q, want %q", typed, got, want)
		}
	}
}

func TestAnEndingPicksItsType(t *testing.T) {
	types := []FileType{{"Report", ".pdf"}, {"Table", ".csv"}, {"Picture", ".pdf"}}
	for _, c := range []struct {
		name         string
		chosen, want int
	}{{"a.CSV", 0, 1}, {"a.pdf", 1, 0}, {"a.pdf", 2, 2}, {"plan v1.2", 0, -1}} {
		if got := typeOf(c.name, types, c.chosen); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func TestFoldersAreListedFirst(t *testing.T) {
	folder := t.TempDir()
	for _, err := range []error{
		os.WriteFile(filepath.Join(folder, "B.json"), nil, 0o600),
		os.WriteFile(filepath.Join(folder, "a.json"), nil, 0o600),
		os.Mkdir(filepath.Join(folder, "z"), 0o700),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	entries, err := list(folder)
	var names []string
	for _, e := range entries {
		names = append(names, e.name)
	}
	if want := []string{"z", "a.json", "B.json"}; !slices.Equal(names, want) {
		t.Errorf("got %v and %v, want %v", names, err, want)
	}
}
