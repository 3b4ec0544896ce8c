"""Tools for those who keep the rules: the index of rules, the errata and lint.

| modules | job |
| --- | --- |
| `index`, `builtin`, `errata` | Collect every rule and erratum |
| `terminal`, `pages` | Show them, for `ordercode rules …` and for the manual |
| `lint`, `lint_run`, `lint_file`, `problem` | Run lint, as each folder's `lint.toml` directs |
| `examples`, `never_fires` | Lint of rules: their examples hold, and they can fire |
| `overlaps`, `ratios`, `ratings`, `cells` | Lint of tables: keys, ratios and powers agree |
| `trends`, `trend_breaks`, `estimates` | Lint of tables: no figure looks mistyped |
| `articles` | Lint of a site's articles: each code is spelt as reports spell it |
| `dead_values`, `value_search` | Lint of both: each value fits some orderable code |
| `unchecked_fields` | Lint of a site's family: no field takes a value that does not exist |
"""
