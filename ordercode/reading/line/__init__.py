"""Cut an order line into its code and the pieces around it.

>>> from ordercode.checker import Checker
>>> line = "2) 4 x Редуктор HDO 100 3 25.0 LP L 1 VP B3 с антиреверсом, срочно"
>>> [reading] = Checker().reader.readings(line)
>>> line[slice(*reading.extent)], reading.quantity
('HDO 100 3 25.0 LP L 1 VP B3', 4)
>>> [wish.text for wish in reading.wishes], [notice.values["text"] for notice in reading.notices]
(['с антиреверсом'], ['срочно'])

`reader.py` hands a code with nothing around it to `bare.py`, and any other line to `prose.py`,
which runs these steps. One that has to judge is an ordered table of named tests, whose examples
run in `tests/reading`.

1. Where does a code start? At the name of a series, unless `lookalikes.py` sees other goods in it.
2. Where does it end? `figures.py` and `boundary.py` judge by the words (`word.py`), and
   `parsing.py` lets the grammar have the last word.
3. What stands around it? `surroundings.py` cuts that into `pieces.py`, with `quantities.py`.
4. Is a remark a mere note? Not if `strays.py` finds in it what may be meant as code.
"""

from ordercode.reading.line.reader import LineReader
from ordercode.reading.line.result import Reading

__all__ = ["LineReader", "Reading"]
