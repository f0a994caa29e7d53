"""The search for flexible shifts and activities, by priority adjustment over steps of time."""
