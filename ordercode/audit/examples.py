"""Run each rule's examples: it must fire on those in `fails` and on none in `passes`."""

from collections.abc import Iterator, Mapping

from ordercode.audit.lint_run import LintRun
from ordercode.audit.never_fires import cannot_fire
from ordercode.audit.problem import LintProblem
from ordercode.checker import Checker
from ordercode.duty import Duty
from ordercode.engine.compiler.rule import Rule
from ordercode.engine.schema.spec import Example, RuleSpec
from ordercode.errors import DutyError
from ordercode.families import Family
from ordercode.report import Report
from ordercode.text import Bilingual, Lang, Text, _, plain


def unproved_rules(run: LintRun) -> Iterator[LintProblem]:
    """Find the rules that lack an example, have a wrong one, or can never fire."""
    for compiled in run.rules.values():
        rule = next(iter(compiled.values()))
        if _never_fires(run, rule.spec, compiled):
            text = _("The rule fires on no combination of the values that it reads.")
            yield LintProblem(rule.place, "never-fires", text)
        for key, examples in (("passes", rule.spec.passes), ("fails", rule.spec.fails)):
            if not examples:
                text = _("The rule has no example in `{key}`.")
                yield LintProblem(rule.place, "no-examples", text.fill(key=key))
        for mistake in broken_examples(run.checker, rule.spec):
            yield LintProblem(rule.place, "bad-example", mistake)


def _never_fires(run: LintRun, spec: RuleSpec, compiled: Mapping[Family, Rule]) -> bool:
    """Whether the rule fires in no family. An example that fires spares the search."""
    if any(_mistake_in_fails(run.checker, spec.id, example) is None for example in spec.fails):
        return False
    return all(cannot_fire(rule, run.books[family]) for family, rule in compiled.items())


def broken_examples(checker: Checker, spec: RuleSpec) -> list[Text]:
    """What is wrong with each of the rule's examples that does not hold."""
    passing = (_mistake_in_passes(checker, spec.id, example) for example in spec.passes)
    failing = (_mistake_in_fails(checker, spec.id, example) for example in spec.fails)
    return [mistake for mistake in (*passing, *failing) if mistake]


def as_arguments(example: Example) -> str:
    """The example as the arguments of `ordercode check`.

    >>> print(as_arguments(Example(code="HDO 100", duty={"n1": 900, "reversing": True})))
    "HDO 100" --n1 900 --reversing
    """
    return " ".join([f'"{example.code}"', *(_flag(*given) for given in example.duty.items())])


def _flag(name: str, value: object) -> str:
    flag = name.replace("_", "-")
    if isinstance(value, bool):
        return f"--{flag}" if value else f"--no-{flag}"
    shown = plain(value) if isinstance(value, float) else str(value)
    return f'--{flag} "{shown}"' if " " in shown else f"--{flag} {shown}"


def _mistake_in_fails(checker: Checker, rule: str, example: Example) -> Text | None:
    """What is wrong with an example from `fails`, or None if the rule fires on it."""
    report = report_on(checker, example)
    if isinstance(report, Text):
        return report
    if _fires(rule, report):
        return None
    text = _("The rule does not fire on {example}, which is in `fails`.")
    return text.fill(example=as_arguments(example))


def _mistake_in_passes(checker: Checker, rule: str, example: Example) -> Text | None:
    """What is wrong with an example from `passes`, or None if it passes."""
    report = report_on(checker, example)
    if isinstance(report, Text):
        return report
    if _fires(rule, report):
        text = _("The rule fires on {example}, which is in `passes`.")
        return text.fill(example=as_arguments(example))
    if report.verdict in ("invalid", "unknown"):
        text = _("{example} is in `passes`, but is refused by {rule}.")
        return text.fill(example=as_arguments(example), rule=report.findings[0].rule)
    return None


def report_on(checker: Checker, example: Example, lang: Lang = "en") -> Report | Text:
    """The example's report, or what is wrong with its duty."""
    try:
        duty = Duty(**example.duty) if example.duty else None  # type: ignore[arg-type]
    except DutyError as error:
        fault = Bilingual(error.message("en"), error.message("ru"))
        text = _("The example {example} has a wrong duty. {fault}")
        return text.fill(example=as_arguments(example), fault=fault)
    return checker.check(example.code, duty, lang)


def _fires(rule: str, report: Report) -> bool:
    return any(finding.rule == rule for finding in report.findings)
