"""The words for a report's fixed terms. JSON keeps the English keys in every language."""

from ordercode.report import Severity, Status, Verdict
from ordercode.text import Text

VERDICTS: dict[Verdict, Text] = {
    "valid": Text("valid", "верно"),
    "review": Text("review", "уточнить"),
    "incomplete": Text("incomplete", "неполно"),
    "invalid": Text("invalid", "ошибка"),
    "unknown": Text("unknown", "не опознано"),
}
VERDICT_MEANINGS: dict[Verdict, Text] = {
    "valid": Text("can be ordered as written", "можно заказывать"),
    "review": Text("the maker must confirm it", "нужно подтверждение изготовителя"),
    "incomplete": Text("a mandatory field is absent", "не хватает обязательного поля"),
    "invalid": Text("cannot be ordered as written", "в таком виде заказывать нельзя"),
    "unknown": Text("not a code that can be checked", "такое обозначение не проверяется"),
}
SEVERITIES: dict[Severity, Text] = {
    "error": Text("error", "ошибка"),
    "missing": Text("missing", "пропуск"),
    "review": Text("review", "уточнить"),
    "warning": Text("warning", "внимание"),
    "note": Text("note", "заметка"),
}
STATUSES: dict[Status, Text] = {
    "pass": Text("pass", "в норме"),
    "fail": Text("fail", "превышено"),
    "review": Text("review", "уточнить"),
    "skipped": Text("skipped", "пропущено"),
}
CHECKS = {
    "power": Text("power", "мощность"),
    "torque": Text("torque", "момент"),
    "motor": Text("motor", "двигатель"),
    "thermal": Text("thermal", "нагрев"),
    "peak": Text("peak torque", "пиковый момент"),
    "backstop": Text("backstop", "антиреверс"),
    "radial_out": Text("radial, output", "радиальная, выход"),
    "axial_out": Text("axial, output", "осевая, выход"),
    "radial_in": Text("radial, input", "радиальная, вход"),
    "axial_in": Text("axial, input", "осевая, вход"),
}
UNITS = {"kW": Text("kW", "кВт"), "Nm": Text("Nm", "Н·м"), "N": Text("N", "Н")}
DATA = {
    "n2": Text("output speed {value} rpm", "частота на выходе {value} об/мин"),
    "rated_torque": Text("rated torque {value} Nm", "номинальный момент {value} Н·м"),
    "rated_power": Text("rated power {value} kW", "номинальная мощность {value} кВт"),
    "efficiency": Text("efficiency {value}", "КПД {value}"),
    "mass": Text("mass {value} kg", "масса {value} кг"),
    "oil": Text("oil {value} l", "масло {value} л"),
    "output_torque": Text("output torque {value} Nm", "момент на выходе {value} Н·м"),
    "safety_factor": Text("safety factor {value}", "коэффициент запаса {value}"),
    "self_locking": Text("self-locking: {value}", "самоторможение: {value}"),
}
SELF_LOCKING = {
    "full": Text("full", "полное"),
    "good": Text("good", "хорошее"),
    "weak": Text("weak", "слабое"),
    "none": Text("none", "нет"),
}
