"""A ward's data as arrays over days and choices, from which the trackers take their facts."""
