"""Rotas: who is on each, what a turn of its line is judged by, and how a period follows one."""
