"""Load, type-check, compile and evaluate rules and tables. Knows nothing of gearboxes."""
