"""The selection procedure of the RAP 180 catalogue."""

from ordercode.families.rap import RapCode
from ordercode.sizing.bn import Motor, find_motor
from ordercode.sizing.load import find_load, input_speed
from ordercode.sizing.motor import motor_power
from ordercode.sizing.overhung import Bearings
from ordercode.sizing.rap import strength, thermal
from ordercode.sizing.rap.unit import Unit, describe, find_unit
from ordercode.sizing.shafts import input_shaft, output_shaft
from ordercode.sizing.working import Incomplete
from ordercode.sizing.worksheet import Worksheet


def assess(code: RapCode, sheet: Worksheet) -> None:
    unit = find_unit(sheet.book, code.size, code.stages, code.ratio)
    motor = find_motor(sheet.book, code.motor, code.poles)
    n1 = input_speed(sheet.duty, motor.speed if motor else None)
    sheet.data.update(describe(sheet.book, unit, code.position, n1))
    if code.motor_series and motor is None:
        raise Incomplete
    if motor or sheet.has_duty:
        _check_duty(sheet, code, unit, motor)


def _check_duty(sheet: Worksheet, code: RapCode, unit: Unit, motor: Motor | None) -> None:
    load = find_load(sheet, unit.ratio, unit.efficiency, motor.speed if motor else None)
    power = motor_power(sheet, motor.power if motor else None)
    strength.check_torque(sheet, unit, load)
    if power is not None:
        strength.check_motor(sheet, unit, load, motor, power)
    if strength.is_loaded(sheet.duty):
        thermal.check_thermal(sheet, code, unit, load, power)
    strength.check_peak(sheet, unit, load)
    bearings = Bearings(load, unit.rating, {"size": unit.size}, code.input)
    bearings.check(sheet, output_shaft(sheet.duty), ("version",), strength.RATIO)
    bearings.check(sheet, input_shaft(sheet.duty), ("input", "frame"), strength.RATIO)
