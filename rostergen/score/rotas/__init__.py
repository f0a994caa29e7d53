"""Judges rotas: a line round its join, and a period by how it keeps to that line."""
