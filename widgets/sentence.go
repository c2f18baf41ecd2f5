package widgets

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Sentence gives the text of an error or a warning a capital and a full stop.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}

// Sentences makes a Sentence of each text, one to a line.
func Sentences(texts []string) string {
	lines := make([]string, len(texts))
	for i, text := range texts {
		lines[i] = Sentence(text)
	}
	return strings.Join(lines, "\n")
}
