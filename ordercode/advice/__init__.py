"""Suggestions, completion and selection: searches over the rules of any family.

| module | job |
| --- | --- |
| `search_space` | What every search asks: which values a field may take, and what is wrong so far |
| `watch` | Lets the service pause or stop a search |
| `finish`, with `conflicts` | Fill in the fields that a code lacks |
| `complete` | The values for the next field of a half-typed code |
| `offers`, with `alternatives` | What the desk lists at the cursor, and what Tab takes |
| `suggest`, with `edits`, `respell`, `overload`, `safety` | The nearest codes to a wrong one |
| `refit` | An overloaded code in a larger size, where single edits find none |
| `gearings`, `motors` | A family's sizes and ratios with their ratings; the standard motors |
| `gearmotors` | Which motors are too weak for a load, by the ratings alone |
| `candidates`, with `selection_space` | From a size to its best whole code |
| `select`, with `choices`, `obstacle` | Whole codes for a duty, or why there are none |
| `equivalents`, with `unit`, `carry_over`, `differences` | What could replace a unit |
| `comparison` | The rows that selection and equivalents give |

Fields are found through `Family.roles`. Only `unit` reads a few names that rules give to a motor.
"""
