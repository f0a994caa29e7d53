"""Support for editing specs: a language server, a TextMate grammar and a Pygments lexer."""
