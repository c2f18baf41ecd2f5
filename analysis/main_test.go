package analysis_test

import "flag"

var thorough = flag.Uint64("thorough", 1, "multiply the number of networks in property tests")

func thoroughness() uint64 { return *thorough }
