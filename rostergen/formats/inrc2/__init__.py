"""The second International Nurse Rostering Competition (2015)."""
