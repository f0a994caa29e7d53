"""Designs rotas: one closed walk through the generated rules' states, which meets the demand."""
