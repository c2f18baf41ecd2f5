// Package format reads and writes networks in the file formats of the field:
// JSON (our own, HEATlab's and DREAM's), the CSTNU Tool's GraphML and plain
// text, and tables from spreadsheets.
//
// Reading tells the format and the text encoding from the content, takes linear
// time, and yields only valid networks. It does not lay them out.
package format

import (
	"fmt"
	"path/filepath"
	"strings"
)

// Format is a kind of file.
type Format int

const (
	// JSON is the own format, which keeps everything in a network.
	JSON Format = iota
	// HEATlab is the JSON of the paper's data. It is written as JSON, which extends it.
	HEATlab
	// DREAM is the JSON of HEATlab's probabilistic networks. It cannot be written.
	DREAM
	// GraphML is the main format of the CSTNU Tool.
	GraphML
	// PlainText is the text format of the CSTNU Tool.
	PlainText
	// Table has a row for each constraint. It is written as CSV.
	Table
)

// String names the format for people.
func (f Format) String() string {
	switch f {
	case JSON:
		return "STNU Studio JSON"
	case HEATlab:
		return "HEATlab JSON"
	case DREAM:
		return "DREAM JSON"
	case GraphML:
		return "CSTNU Tool GraphML"
	case PlainText:
		return "CSTNU Tool plain text"
	case Table:
		return "CSV table"
	}
	return fmt.Sprintf("Format(%d)", int(f))
}

// ForPath returns the format to write to a path, by its ending in any letter
// case: .json, .csv, .stnu or .graphml, and .plainStnu.
func ForPath(path string) (Format, error) {
	const advice = "end the name in .json, .csv, .stnu (GraphML) or .plainStnu"
	switch ending := filepath.Ext(path); strings.ToLower(ending) {
	case ".json":
		return JSON, nil
	case ".csv":
		return Table, nil
	case ".stnu", ".graphml":
		return GraphML, nil
	case ".plainstnu":
		return PlainText, nil
	case "":
		return 0, fmt.Errorf("the name has no ending to tell the format by: %s", advice)
	default:
		return 0, fmt.Errorf("a network cannot be written as “%s”: %s", ending, advice)
	}
}
