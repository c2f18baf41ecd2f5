package format

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// jsonScanner walks JSON text. Unlike encoding/json, it accepts Python's bare
// Infinity and NaN, knows its line, and limits nesting. A copy resumes where
// the original stood. Its errors leave naming the line to the caller.
type jsonScanner struct {
	rest  string
	line  int
	depth int
}

// jsonScalar is a string, or the text of a number, true, false or null.
type jsonScalar struct {
	text   string
	quoted bool
}

func (v jsonScalar) isNull() bool { return !v.quoted && v.text == "null" }

var errCutShort = errors.New("the file ends in the middle of the JSON; it may have been cut short")

// peek skips white space and returns the next byte, or 0 at the end.
func (s *jsonScanner) peek() byte {
	for i := range len(s.rest) {
		switch c := s.rest[i]; c {
		case '\n':
			s.line++
		case ' ', '\t':
		default:
			s.rest = s.rest[i:]
			return c
		}
	}
	s.rest = ""
	return 0
}

func (s *jsonScanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.rest = s.rest[1:]
	return true
}

func (s *jsonScanner) unexpected(wanted string) error {
	if s.peek(); s.rest == "" {
		return errCutShort
	}
	const shown = 24
	found, _, _ := strings.Cut(strings.ToValidUTF8(s.rest[:min(len(s.rest), shown)], ""), "\n")
	return fmt.Errorf("the JSON needs %s here, not %s", wanted, quote(found))
}

// object calls member for each key, with the scanner before the value, which member must consume.
func (s *jsonScanner) object(member func(key string) error) error {
	return s.sequence('{', '}', func() error {
		if s.peek() != '"' {
			return s.unexpected("a key in double quotes")
		}
		key, err := s.quoted()
		if err != nil {
			return err
		}
		if !s.accept(':') {
			return s.unexpected("“:”")
		}
		return member(key)
	})
}

// array calls element with the scanner before each value, which element must consume.
func (s *jsonScanner) array(element func() error) error { return s.sequence('[', ']', element) }

// sequence tolerates a comma after the last item, which deleting a line by hand leaves behind.
func (s *jsonScanner) sequence(opening, closing byte, item func() error) error {
	if !s.accept(opening) {
		return s.unexpected(quote(string(opening)))
	}
	if s.depth++; s.depth > maxNesting {
		return errTooDeep
	}
	for !s.accept(closing) {
		if err := item(); err != nil {
			return err
		}
		if !s.accept(',') && s.peek() != closing {
			return s.unexpected("“,” or " + quote(string(closing)))
		}
	}
	s.depth--
	return nil
}

func (s *jsonScanner) skip() error {
	switch s.peek() {
	case '{':
		return s.object(func(string) error { return s.skip() })
	case '[':
		return s.array(s.skip)
	}
	_, err := s.scalar()
	return err
}

func (s *jsonScanner) scalar() (jsonScalar, error) {
	if s.peek() == '"' {
		text, err := s.quoted()
		return jsonScalar{text, true}, err
	}
	end := 0
	for end < len(s.rest) && !endsBareWord(s.rest[end]) {
		end++
	}
	word := s.rest[:end]
	if !isBareValue(word) {
		return jsonScalar{}, s.unexpected("a number or a text in double quotes")
	}
	s.rest = s.rest[end:]
	return jsonScalar{text: word}, nil
}

func endsBareWord(c byte) bool { return c == ',' || c == '}' || c == ']' || c <= ' ' }

// isBareValue leaves it to the reader of a number to check its digits.
func isBareValue(word string) bool {
	switch word {
	case "":
		return false
	case "true", "false", "null", "Infinity", "NaN", "inf":
		return true
	}
	return word[0] == '-' || word[0] == '+' || word[0] == '.' || '0' <= word[0] && word[0] <= '9'
}

func (s *jsonScanner) quoted() (string, error) {
	escaped := false
	for i := 1; i < len(s.rest); i++ {
		switch s.rest[i] {
		case '\\':
			escaped = true
			i++
		case '\n':
			return "", errors.New("a text in the JSON has no closing quote on its line")
		case '"':
			literal := s.rest[:i+1]
			s.rest = s.rest[i+1:]
			if escaped {
				return unescape(literal)
			}
			return literal[1:i], nil
		}
	}
	return "", errCutShort
}

func unescape(literal string) (string, error) {
	var text string
	if err := json.Unmarshal([]byte(literal), &text); err != nil {
		return "", fmt.Errorf("the text %s is not valid JSON: %w", quote(literal), err)
	}
	return text, nil
}
