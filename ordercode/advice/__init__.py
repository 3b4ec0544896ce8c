"""Suggestions, completion and selection: searches over the rules, with no knowledge of a family."""
