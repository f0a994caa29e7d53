"""Branch and price, which closes the gap or proves that there is no roster."""
