version: "2"
linters:
  default: standard
  enable: [errorlint, gocritic, misspell, nilerr, unconvert, unparam, revive]
  settings:
    misspell:
      locale: UK
      mode: restricted
      ignore-rules: [analyze, color, dialog, realization, realizations, center, license]
formatters:
  enable: [gofmt]
