"""Words that more than one kind of report uses."""

from ordercode.text import Text

CODE = Text("Code", "Код")
SHEET = Text("Sheet", "Лист")
ROW = Text("Row", "Строка")
ROWS = Text("Rows", "Строк")
VERDICT = Text("Verdict", "Вердикт")
CANONICAL = Text("Canonical code", "Каноническая запись")
FINDINGS = Text("Findings", "Замечания проверки")
SUGGESTED = Text("Suggested code", "Предлагаемый код")
RESULT_HEADINGS = (VERDICT, CANONICAL, FINDINGS, SUGGESTED)

TITLE = Text("Check of an order list", "Проверка списка заказов")
VERDICTS = Text("Verdicts", "Вердикты")
FAULTS = Text("Commonest faults", "Самые частые ошибки")
SPELLINGS = Text("One product, several spellings", "Одно изделие, разные написания")
HOW_READ = Text("How the file was read", "Как прочитан файл")
ORDER_LINES = Text("Order lines: {rows}", "Строк заказа: {rows}")
EXAMPLE = Text("Example", "Пример")
