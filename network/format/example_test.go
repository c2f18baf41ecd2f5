package format_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"stnu/network/format"
)

func Example() {
	file, err := format.Read(strings.NewReader("From;To;Min;Max;Type\nKettle on;Water boils;2,5;4;contingent\n"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Format)
	if _, err := format.Write(os.Stdout, file.Network, format.Table); err != nil {
		log.Fatal(err)
	}
	// Output:
	// CSV table
	// from,to,min,max,type
	// Kettle on,Water boils,2.5,4,contingent
}
