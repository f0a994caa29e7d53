"""Says why no rota exists: by counting where a sum shows it, and otherwise by lifting rules."""
