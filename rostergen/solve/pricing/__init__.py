"""How hard each person is priced. The pricers themselves are in runtime/pricing/."""
