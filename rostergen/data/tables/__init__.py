"""What each table means. Readers report faults and go on, so their results may be partial."""
