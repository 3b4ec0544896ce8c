"""The rules themselves: what there is, where it departs from print, and what is amiss."""
