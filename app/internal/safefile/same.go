package safefile

import "os"

// Same reports whether two paths lead to one existing file, so that writing to one would replace the other.
func Same(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}
