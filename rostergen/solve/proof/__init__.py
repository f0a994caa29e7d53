"""Branch and price, and the other ways to a bound."""
