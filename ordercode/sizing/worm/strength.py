"""The load against the unit's rating and its first stage, and the motor against both."""

from attrs import evolve

from ordercode.sizing.ais import drives_load
from ordercode.sizing.motor import LOAD_UNKNOWN, motor_covers_load, warn_of_strong_motor
from ordercode.sizing.rating import Rating, rating_at
from ordercode.sizing.service_factor import need_torque, service_factor
from ordercode.sizing.units import NM, readable
from ordercode.sizing.working import Working, within
from ordercode.sizing.worksheet import Worksheet
from ordercode.sizing.worm.factors import (
    advise_on_cold,
    asks_for_service_factor,
    life_factor,
    table_service_factor,
)
from ordercode.sizing.worm.unit import FirstStage, Job
from ordercode.text import Text

# Powers are printed to two digits, or to 10 W. Only past this do they contradict the torques.
_POWER_ROUNDING, _POWER_ROUNDING_KW = 0.05, 0.005

_MOTOR_AS_LOAD = Text(
    "No load is given, so the motor's full power counts.",
    "Нагрузка не задана, поэтому принята полная мощность двигателя.",
)
_NOTHING_TO_DRIVE = Text(
    "Not checked: no load is given to compare the motor with.",
    "Не проверено: не задана нагрузка, с которой сравнивается двигатель.",
)
_LOSSLESS = Text(
    "The catalogue gives no efficiency for this case, so η = 1 stands for the best one.",
    "Для этого случая в каталоге нет КПД, поэтому принят наилучший: η = 1.",
)
_FIRST_STAGE = Text(
    "The first stage carries M2lim₁·K·i2·η/η₁ = {m}·{k}·{i2}·{eta}/{eta1} = {limit} {nm}",
    "Первая ступень передаёт M2lim₁·K·i2·η/η₁ = {m}·{k}·{i2}·{eta}/{eta1} = {limit} {nm}",
)
_WEAK_FIRST_STAGE = Text(
    "The duty needs {required}. The unit's table allows that, but its first stage is rated for "
    "only {allowed} at the output.",
    "Требуется {required}. Таблица редуктора это допускает, но его первая ступень рассчитана "
    "лишь на {allowed} на выходе.",
)
_OVERLOADED_FIRST_STAGE = Text(
    "The motor can overload the first stage, whose safety factor is only {factor}; the unit's "
    "table ignores that stage.",
    "Двигатель способен перегрузить первую ступень: её коэффициент запаса всего {factor}, а "
    "таблица редуктора эту ступень не учитывает.",
)
_SHORT_AT_FULL_POWER = Text(
    "At the motor's full power this gearmotor has a safety factor of {offered}, below the {fs} "
    "that the duty needs. It suits the duty only while the load stays as given.",
    "При полной мощности двигателя коэффициент запаса мотор-редуктора равен {offered}, а нужен "
    "{fs}. Он подходит, только пока нагрузка не превышает заданную.",
)
_ABOVE_PRINTED_POWER = Text(
    "With its service factor the power is {power} kW, above the {limit} kW printed beside the "
    "rated torque; the two figures contradict each other.",
    "С учётом сервис-фактора мощность равна {power} кВт, что больше {limit} кВт, указанных рядом "
    "с допустимым моментом; эти два значения противоречат друг другу.",
)


def rate_gearmotor(sheet: Worksheet, job: Job) -> None:
    """M2 and FS as the gearmotor tables give them: at the rated life, by the unit's own row."""
    rating = job.unit.known_rating(job.load.n1)
    if job.motor_power is None or rating is None:
        return
    torque = job.load.torque_from(job.motor_power)
    factor = _figure(rating, "torque_nm") / torque
    sheet.record(output_torque=torque, safety_factor=factor)
    if _motor_is_the_load(sheet, job):
        return
    # A torque printed to the nearest Nm leaves a well-matched motor at 0.999 as often as at 1.001.
    factor = round(factor, 2)
    warn_of_strong_motor(sheet, factor)
    if not job.load.is_given:
        advise_on_cold(sheet, job.code.temperature, factor)
        if job.unit.first_stage and within(1, factor):
            _warn_of_first_stage(sheet, _carried(job.unit.first_stage, rating) / torque)


def check_torque(sheet: Worksheet, job: Job) -> None:
    """M2·FS ≤ M2lim·K."""
    by_motor = _motor_is_the_load(sheet, job)
    if not (job.load.is_given or by_motor):
        return
    with sheet.check("torque", blame=job.sizes, levers=job.sizes) as work:
        fs = service_factor(work, table_service_factor)
        power = job.motor_power if by_motor else work.duty.power
        _need(work, job, power, fs)
        rating, k = job.rating(), life_factor(work)
        _allow(work, job, rating, k)
        if work.status == "pass" and (drawn := power or _two_stage_power(job)):
            _doubt_above_printed_power(work, rating, drawn * fs, k)
        if work.margin and work.status != "fail":
            advise_on_cold(sheet, job.code.temperature, work.margin * fs)
            _advise_on_motor(work, job, _figure(rating, "torque_nm") * k, fs)


def check_motor(sheet: Worksheet, job: Job) -> None:
    """A motor may be stronger than its unit: the gearmotor tables list such pairs."""
    if job.motor_power is None or not (job.load.is_given or sheet.duty.motor_power):
        return
    named = () if job.code.motor_power is None else ("motor_power",)
    with sheet.check("motor", blame=named, levers=named) as work:
        if not job.load.is_given:
            work.end("skipped", _NOTHING_TO_DRIVE)
            return
        if _too_weak_without_losses(job, job.motor_power):
            work.step(_LOSSLESS)
            motor_covers_load(work, evolve(job.load, efficiency=1.0), job.motor_power)
            return
        if work.duty.torque is not None:
            job.rating().read(work, "η", "efficiency")
        drives_load(work, job.load, job.motor_power, job.motor_speed)


def _too_weak_without_losses(job: Job, power: float) -> bool:
    """Where there is no rating, and so no efficiency, this much is still certain."""
    torque = job.load.duty.torque
    if torque is None or job.unit.known_rating(job.load.n1) is not None:
        return False
    return not within(torque, evolve(job.load, efficiency=1.0).torque_from(power))


def _two_stage_power(job: Job) -> float | None:
    """What a given torque absorbs. Only the two-stage tables have cells that contradict it.

    The others' low powers are explained: by an exact ratio on XA, by truncation on size 28.
    """
    torque = job.load.duty.torque
    return torque / job.load.torque_from(1) if torque and job.unit.first_stage else None


def _motor_is_the_load(sheet: Worksheet, job: Job) -> bool:
    """The catalogue picks a gearmotor by its motor's power and the service factor alone."""
    duty = sheet.duty
    asked = asks_for_service_factor(duty) or duty.life is not None or duty.motor_power is not None
    return asked and job.motor_power is not None and not job.load.is_given


def _need(work: Working, job: Job, power: float | None, fs: float) -> None:
    if power is not None:
        job.rating().read(work, "η", "efficiency")
    if job.load.is_given or power is None:
        need_torque(work, job.load, fs)
        return
    work.step(_MOTOR_AS_LOAD)
    torque = job.load.show_torque_from(work, "M2", power)
    formula = "M2·fs = {m}·{fs} = {needed} {nm}"
    work.step(formula, work.source, m=torque, fs=fs, needed=torque * fs, nm=NM)
    work.need(torque * fs)


def _allow(work: Working, job: Job, rating: Rating, k: float) -> None:
    limit = _rated_torque(work, rating, k)
    first = _first_stage_limit(work, job, rating, k)
    if not (job.load.is_given or asks_for_service_factor(work.duty)):
        work.allow(min(limit, first), ask=LOAD_UNKNOWN)
    elif first < limit:
        work.allow(first, ask=_WEAK_FIRST_STAGE, ceiling=limit)
    else:
        work.allow(limit)


def _advise_on_motor(work: Working, job: Job, limit: float, fs: float) -> None:
    """A motor that overloads the unit outright has a warning of its own."""
    if job.motor_power is None or not job.load.is_given:
        return
    offered = limit / job.load.torque_from(job.motor_power)
    if 1 <= round(offered, 2) < fs:
        text = work.sheet.say(_SHORT_AT_FULL_POWER, offered=readable(offered, 3), fs=fs)
        work.sheet.remark("duty.safety-factor", "warning", text, work.source, job.sizes, job.sizes)


def _rated_torque(work: Working, rating: Rating, k: float) -> float:
    rated = rating.read(work, "M2lim", "torque_nm")
    if k != 1:
        work.step("M2lim·K = {m}·{k} = {limit} {nm}", m=rated, k=k, limit=rated * k, nm=NM)
    return rated * k


def _first_stage_limit(work: Working, job: Job, rating: Rating, k: float) -> float:
    if (stage := job.unit.first_stage) is None:
        return float("inf")
    torque = rating_at(stage.speeds, rating.n1).read(work, "M2lim₁", "torque_nm")
    limit = _carried(stage, rating) * k
    etas = {"eta": _figure(rating, "efficiency"), "eta1": _first_efficiency(stage, rating)}
    figures = {"m": torque, "k": k, "i2": stage.second_ratio, "limit": limit, **etas}
    work.step(_FIRST_STAGE, work.source, nm=NM, **figures)
    return limit


def _carried(stage: FirstStage, rating: Rating) -> float:
    """The output torque at which the first stage is at its own limit."""
    second_efficiency = _figure(rating, "efficiency") / _first_efficiency(stage, rating)
    torque = _figure(rating_at(stage.speeds, rating.n1), "torque_nm")
    return torque * stage.second_ratio * second_efficiency


def _first_efficiency(stage: FirstStage, rating: Rating) -> float:
    """At the speed of the unit's own row, since that row's efficiency contains it."""
    return _figure(rating_at(stage.speeds, rating.place.low.number("n1_rpm")), "efficiency")


def _warn_of_first_stage(sheet: Worksheet, factor: float) -> None:
    # The gearmotor tables print one decimal, and pair motors with stages that they round to 1.0.
    if round(factor, 1) < 1:
        text = sheet.say(_OVERLOADED_FIRST_STAGE, factor=readable(factor, 2))
        stage = ("first_size",)
        sheet.remark("duty.safety-factor", "warning", text, sheet.section("motor"), stage, stage)


def _doubt_above_printed_power(work: Working, rating: Rating, power: float, k: float) -> None:
    printed = rating.figure("power_kw")
    if printed is not None and power / k > printed * (1 + _POWER_ROUNDING) + _POWER_ROUNDING_KW:
        work.doubt(_ABOVE_PRINTED_POWER.fill(power=readable(power), limit=readable(printed * k)))


def _figure(rating: Rating, column: str) -> float:
    """Every row has a torque and an efficiency; a site's table without one is a broken file."""
    return rating.figure(column) or rating.place.low.number(column)
