package cli

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// manualVerb prints the manual page for the installer. Cobra's own generator
// writes a page for each verb, and links a Markdown renderer to do it.
func (c *command) manualVerb() *cobra.Command {
	return &cobra.Command{
		Use:    "manual",
		Short:  "Print the manual page in roff",
		Hidden: true,
		Args:   cobra.NoArgs,
		Run:    func(verb *cobra.Command, _ []string) { c.print(manualPage(c.program, verb.Root())) },
	}
}

func manualPage(program Program, root *cobra.Command) string {
	var page strings.Builder
	fmt.Fprintf(&page, ".TH STNU 1 \"\" \"%s %s\" \"User Commands\"\n", program.Name, program.Version)
	fmt.Fprintf(&page, ".SH NAME\nstnu \\- %s\n", roff(strings.ToLower(root.Short[:1])+root.Short[1:]))
	fmt.Fprintf(&page, ".SH SYNOPSIS\n.B stnu\n[FILE...]\n.br\n.B stnu\nVERB [FLAGS] FILE...\n")
	fmt.Fprintf(&page, ".SH DESCRIPTION\n%s\n.SH VERBS\n", roff(root.Long))
	for _, verb := range verbs(root) {
		fmt.Fprintf(&page, ".SS stnu %s\n%s\n", roff(verb.Use), roff(cmp.Or(verb.Long, verb.Short+".")))
		verb.Flags().VisitAll(func(flag *pflag.Flag) {
			names, usage := "--"+flag.Name, flag.Usage
			if flag.Shorthand != "" {
				names = "-" + flag.Shorthand + ", " + names
			}
			if flag.Value.Type() != "bool" && flag.DefValue != "" {
				usage += " (default " + flag.DefValue + ")"
			}
			fmt.Fprintf(&page, ".TP\n.B %s\n%s\n", roff(names), roff(usage))
		})
	}
	page.WriteString(".SH EXAMPLES\n.nf\n")
	for _, verb := range verbs(root) {
		page.WriteString(roff(verb.Example) + "\n")
	}
	return page.String() + ".fi\n"
}

func roff(text string) string {
	return strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "\n\n", "\n.PP\n", "\n.", "\n\\&.").Replace(text)
}
