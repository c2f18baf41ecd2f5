package format

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// graphMLReader walks the XML of a GraphML file, one element at a time.
type graphMLReader struct {
	edgeReader
	decoder *xml.Decoder
	depth   int
	// line is where the latest token began.
	line int

	// keyNames maps a key's id to the name that its data go by.
	keyNames map[string]string
	// defaults has the keys' default values for "graph", "node" and "edge".
	defaults map[string]properties
	// temporal is set once the file has shown a key that a temporal network has.
	temporal bool
	graphs   int
	edges    int

	// scale is the power of ten that our writer multiplied the bounds by.
	scale        int
	hiddenOrigin bool
	// halves holds the contingent edges that wait for their opposites.
	halves map[eventPair]contingentHalf
}

func readGraphML(text string, b *builder) error {
	r := &graphMLReader{
		edgeReader: newEdgeReader(b),
		decoder:    xml.NewDecoder(strings.NewReader(text)),
		keyNames:   map[string]string{},
		defaults:   map[string]properties{},
		halves:     map[eventPair]contingentHalf{},
	}
	// The text is UTF-8 by now, whatever it declares.
	r.decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	if err := surveyXML(text); err != nil {
		return err
	}
	if err := r.findRoot(text); err != nil {
		return err
	}
	if err := r.children(r.readTopLevel); err != nil {
		return atLine(r.line, err)
	}
	if err := r.checkEnd(); err != nil {
		return atLine(r.line, err)
	}
	switch {
	case r.graphs == 0:
		return errors.New("the GraphML holds no <graph>")
	case !r.temporal && r.edges > 0:
		return notNetwork("the GraphML is a graph without times: its edges have no Type or Value")
	}
	return r.settleGraph()
}

func (r *graphMLReader) findRoot(text string) error {
	for {
		token, err := r.next()
		root, found := token.(xml.StartElement)
		switch {
		case err != nil && strings.Contains(text, "<graphml"):
			return atLine(r.line, err)
		case found && root.Name.Local == "graphml":
			return nil
		case found && root.Name.Local == "Workbook":
			return errWorkbook
		case found || err != nil:
			return notNetwork("it is XML or HTML, but not GraphML")
		}
	}
}

func (r *graphMLReader) checkEnd() error {
	for {
		token, err := r.next()
		if errors.Is(err, errXMLEnds) {
			return nil
		}
		if _, more := token.(xml.StartElement); more || err != nil {
			return errors.New("more follows the end of the GraphML; a file holds one network")
		}
	}
}

var errXMLEnds = errors.New("the file ends in the middle of the XML; it may have been cut short")

func (r *graphMLReader) next() (xml.Token, error) {
	r.line, _ = r.decoder.InputPos()
	token, err := r.decoder.Token()
	if err != nil {
		r.line, _ = r.decoder.InputPos()
		syntax, ok := errors.AsType[*xml.SyntaxError](err)
		switch {
		case errors.Is(err, io.EOF), ok && strings.HasPrefix(syntax.Msg, "unexpected EOF"):
			return nil, errXMLEnds
		case ok:
			return nil, fmt.Errorf("the XML is not well formed: %s", syntax.Msg)
		}
		return nil, err
	}
	switch token.(type) {
	case xml.StartElement:
		if r.depth++; r.depth > maxNesting {
			return nil, errTooDeep
		}
	case xml.EndElement:
		r.depth--
	}
	return token, nil
}

// children calls child for each element in the open one, which child must read to its end.
func (r *graphMLReader) children(child func(xml.StartElement) error) error {
	for {
		token, err := r.next()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.EndElement:
			return nil
		case xml.StartElement:
			if err := child(token); err != nil {
				return err
			}
		}
	}
}

// text reads the open element to its end, and returns the trimmed text in it.
func (r *graphMLReader) text() (string, error) {
	var text strings.Builder
	for inside := r.depth; r.depth >= inside; {
		token, err := r.next()
		if err != nil {
			return "", err
		}
		if characters, ok := token.(xml.CharData); ok {
			text.Write(characters)
		}
	}
	return strings.TrimSpace(text.String()), nil
}

// skip passes over an element that holds nothing for us, unless it changes what the graph means.
func (r *graphMLReader) skip(element xml.StartElement) error {
	switch name := element.Name.Local; name {
	case "graph", "hyperedge", "node", "edge":
		return fmt.Errorf("a <%s> stands where a temporal network has none; it must be one flat <graph> of nodes and edges", name)
	case "desc":
	default:
		r.loseAbout(0, "XML elements that mean nothing to STNU Studio were left out", name)
	}
	_, err := r.text()
	return err
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

func (r *graphMLReader) readTopLevel(element xml.StartElement) error {
	switch {
	case element.Name.Local == "key":
		return r.readKey(element)
	case element.Name.Local == "graph" && r.graphs == 0:
		r.graphs++
		return r.readGraph(element)
	}
	return r.skip(element)
}
