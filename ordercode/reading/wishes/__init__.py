"""Find the technical wishes in the words around a code. The vocabulary is in `rules/words/`.

>>> from ordercode.engine.library import Library
>>> from ordercode.reading.wishes.finder import WishFinder
>>> from ordercode.resources import RULES
>>> finder = WishFinder(Library(RULES))
>>> for wish in finder.find("for the pump station, with backstop, без тормоза, 1,5 кВт"):
...     print(wish.text, "->", *wish.names, wish.wanted, wish.figures)
with backstop -> backstop True ()
без тормоза -> brake False ()
1,5 кВт -> power True (1.5,)

`finder.py` looks the vocabulary up with `phrases.py`, and `context.py` decides from the words
around a phrase whether it is a wish there. `checker/wishes.py` holds the wishes against the code.
"""

from ordercode.reading.wishes.wish import Wish

__all__ = ["Wish"]
