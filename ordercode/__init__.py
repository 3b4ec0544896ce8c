"""Check industrial gearbox order codes against the makers' catalogues."""
