package format

import (
	"reflect"
	"strings"
	"testing"
)

func FuzzJSON(f *testing.F)      { fuzzReader(f, JSON, HEATlab, DREAM) }
func FuzzGraphML(f *testing.F)   { fuzzReader(f, GraphML) }
func FuzzPlainText(f *testing.F) { fuzzReader(f, PlainText) }
func FuzzTable(f *testing.F)     { fuzzReader(f, Table) }

// fuzzReader starts from the samples of the formats. Whatever is read must be
// valid, and must come back from every writer.
func fuzzReader(f *testing.F, formats ...Format) {
	for _, format := range formats {
		for _, c := range readables[format] {
			f.Add(c.text)
		}
	}
	awkward := mustRead(f, tableHeader+"A,B,-1,2.5,stcu\nB,C,3,3,stcu\nA,A,0,1,\nA,B,0,2,\n").Network
	written, _ := mustWrite(f, awkward, formats[0])
	f.Add(written)
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Read(strings.NewReader(text))
		if err != nil {
			return
		}
		for _, format := range []Format{JSON, GraphML, PlainText, Table} {
			written, _ := mustWrite(t, file.Network, format)
			back := mustRead(t, written)
			if back.Format != format || len(back.Network.Events) < len(file.Network.Events) {
				t.Fatalf("%+v came back as %+v from\n%s", file.Network, back.Network, written)
			}
			if format == JSON && len(back.Network.Constraints) > 0 && !reflect.DeepEqual(back.Network, file.Network) {
				t.Fatalf("%+v came back as %+v", file.Network, back.Network)
			}
			if format == GraphML {
				checkToolAccepts(t, written)
			}
		}
	})
}

func FuzzReadRows(f *testing.F) {
	f.Add("A\tB\t1,5\t2\tcontingent\nB\t\"C\"\t0\n")
	f.Fuzz(func(t *testing.T, text string) {
		if file, err := ReadRows(text); err == nil && file.Network.Validate() != nil {
			t.Fatalf("read the invalid %+v", file.Network)
		}
	})
}
