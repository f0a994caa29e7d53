"""What the text of one cell means. Each reader raises CellError for text that it cannot read."""
