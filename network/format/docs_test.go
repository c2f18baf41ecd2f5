package format

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestTheManualsExamplesReadAsItSays(t *testing.T) {
	page, err := os.ReadFile("../../docs/formats.md")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for i, block := range strings.Split(unifyLineEnds(string(page)), "```") {
		if _, example, _ := strings.Cut(block, "\n"); i%2 == 1 {
			got = append(got, sketch(mustRead(t, example).Network))
		}
	}
	want := []string{
		"*Kettle on~Water boils[2.5,4] Water boils>Pour[0,+Inf]",
		"*0>1[0,2000] *0>2[0,12000] 1~2[6000,12000]",
		"*Z~Boils[2,4] Boils>Pour[0,+Inf]",
		"Boils>Pour[0,+Inf] *Z~Boils[2,4]",
		"*Kettle on~Water boils[2.5,4] Water boils>Pour[0,+Inf]",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
