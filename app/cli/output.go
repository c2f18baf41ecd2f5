package cli

import (
	"fmt"
	"strings"
	"unicode"
)

// printable keeps control characters in users' text from reaching the terminal as commands.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// notef writes a line to standard error, where a failure has nowhere to be told.
func (c *command) notef(format string, arguments ...any) {
	_, _ = fmt.Fprintln(c.stderr, printable(fmt.Sprintf(format, arguments...)))
}

// print writes results to standard output.
func (c *command) print(text string) {
	if _, err := fmt.Fprint(c.stdout, text); err != nil {
		c.fail("standard output", err)
	}
}

func (c *command) fail(path string, err error) {
	c.notef("stnu: %s: %v", path, err)
	c.status = failed
}

func (c *command) warn(path string, warnings []string) {
	for _, warning := range warnings {
		c.notef("stnu: %s: warning: %s", path, warning)
	}
}
