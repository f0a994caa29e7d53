"""The search for a roster and its bound. `strategy.py` says what runs when."""
