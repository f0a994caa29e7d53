"""The first International Nurse Rostering Competition (2010)."""
