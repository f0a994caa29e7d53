"""The opening under `--pricing tree`: column generation that admits only cheap lines."""
