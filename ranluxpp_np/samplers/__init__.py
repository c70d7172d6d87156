"""The fast paths behind default_rng. Nothing here is public."""
