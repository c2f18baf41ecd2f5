package format

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// remarks gathers warnings, so that one that holds for many lines is given once.
type remarks struct {
	list []remark
	// lossy is set once something in the file has been left out.
	lossy bool
}

type remark struct {
	text      string
	firstLine int
	count     int
	// examples are the first few things that the remark is about.
	examples     []string
	moreExamples bool
}

// note records a warning, which must be a fixed text. A line of 0 names no place.
func (r *remarks) note(line int, text string) { r.tally(line, text) }

// noteAbout records a warning that lists what it is about, such as unknown keys.
func (r *remarks) noteAbout(line int, text, example string) {
	const mostExamples = 6
	switch entry := r.tally(line, text); {
	case slices.Contains(entry.examples, example):
	case len(entry.examples) < mostExamples:
		entry.examples = append(entry.examples, example)
	default:
		entry.moreExamples = true
	}
}

// lose is note for something that saving over the file would not restore.
func (r *remarks) lose(line int, text string) {
	r.lossy = true
	r.note(line, text)
}

// loseAbout is noteAbout for something that saving over the file would not restore.
func (r *remarks) loseAbout(line int, text, example string) {
	r.lossy = true
	r.noteAbout(line, text, example)
}

func (r *remarks) tally(line int, text string) *remark {
	i := slices.IndexFunc(r.list, func(entry remark) bool { return entry.text == text })
	if i < 0 {
		i = len(r.list)
		r.list = append(r.list, remark{text: text, firstLine: line})
	}
	r.list[i].count++
	return &r.list[i]
}

func (r *remarks) warnings() []string {
	var warnings []string
	for _, entry := range r.list {
		warnings = append(warnings, entry.String())
	}
	return warnings
}

func (r remark) String() string {
	text := r.text
	separator := ": "
	for _, example := range r.examples {
		text += separator + quote(example)
		separator = ", "
	}
	if r.moreExamples {
		text += " and more"
	}
	switch {
	case r.firstLine == 0:
		return text
	case r.count == 1:
		return fmt.Sprintf("%s (line %d)", text, r.firstLine)
	}
	return fmt.Sprintf("%s (%d times, first on line %d)", text, r.count, r.firstLine)
}

// quote makes a piece of a file fit for a one-line message.
func quote(text string) string {
	const mostCharacters = 60
	var shown strings.Builder
	count := 0
	for _, r := range text {
		if count++; count > mostCharacters {
			shown.WriteRune('…')
			break
		}
		if unicode.IsControl(r) {
			r = ' '
		}
		shown.WriteRune(r)
	}
	return "“" + shown.String() + "”"
}

// atLine puts the place before an error. It passes nil through.
func atLine(line int, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("line %d: %w", line, err)
}

// listed joins words as in "a, b and c".
func listed(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}
