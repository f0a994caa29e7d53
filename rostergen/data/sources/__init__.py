"""Files and mappings as sheets of text, before any column has a meaning."""
