"""Order lists: read them as offices save them, check every row, write the reports."""

from ordercode.batch.checking import with_bad_duty
from ordercode.batch.orders import Order, OrderLine, read_order, save_order
from ordercode.batch.sheets import Cell, ListError

__all__ = ["Cell", "ListError", "Order", "OrderLine", "read_order", "save_order", "with_bad_duty"]
