package controls

import (
	"testing"

	"fyne.io/fyne/v2/test"
)

func TestTypingReplacesAFieldsTextOnlyOnTheFirstVisit(t *testing.T) {
	test.NewTempApp(t)
	field := NewField("11.954", "")
	canvas := test.NewTempWindow(t, field).Canvas()
	for _, digit := range "12" {
		canvas.Focus(field)
		field.TypedRune(digit)
		canvas.Unfocus()
	}
	if field.Text != "12" {
		t.Errorf("got %q", field.Text)
	}
}
