"""What stands around a code in an order list, and what else such a list holds. Model-written."""


def _lines(block):
    return [line.removesuffix("¶") for line in block.strip("\n").split("\n")]


# ¶ keeps a space at the end of a line.
BEFORE = _lines("""
Редуктор ¶
РЕДУКТОР ¶
Редуктор Bonfiglioli ¶
Редуктор червячный одноступенчатый ¶
Редуктор коническо-цилиндрический, тип ¶
Редуктор:¶
Редуктор-¶
Редуктор_¶
Редуктор¶
Ред.¶
м/р ¶
1. ¶
12) ¶
Поз. 14 ¶
№3 ¶
2 шт. ¶
2 x ¶
2x¶
3 х ¶
00017 ¶
арт. 2T100384 ¶
Код 1С 00-00012345 Редуктор ¶
Привод конвейера КЛ-650: ¶
Счёт № 118 от 12.03.2019, ¶
Прошу выставить счёт на ¶
Замена Ц2У-200-25-12 на ¶
Запчасть для ремня, а именно ¶
Gearbox ¶
Bonfiglioli gear unit, type ¶
BONFIGLIOLI ¶
Please quote a ¶
Item 3: ¶
Qty 2 - ¶
P/N 4711-002 ¶
PO 450012 / line 10 / ¶
Belt conveyor drive ¶
Riduttore ¶
- ¶
* ¶
• ¶
'¶
=¶
""")

AROUND = ['""', "''", "«»", "“”", "„“", "‘’", "()", "[]", "<>", "{}", "**", "``", "||"]

AFTER = _lines("""
.
,
;
 ...
 ?
!!!
 *
, 2 шт.
 2 шт
 2шт.
 2 ШТ
 - 2 шт.
-2шт
 — 10 штук
 (2 шт.)
(2шт)
 [2 шт]
; 3 ед.
/ 2 шт
 = 2 шт
 1 компл.
 1 к-т
, шт
, шт.
 шт. 2
 кол-во 2
, кол-во: 4
 к-во 3
 в количестве 2 шт.
 x2
 x 2
 х2
 Х 2
 ×2
 *2
 x2 шт
 x 2 pcs
 (x2)
 x2, срочно
 2x
, 2 pcs
 2pcs.
 2 PCS
 1 pc
 4 ea
 2 off
 2 nos
 qty 2
 Qty: 2
 QTY=2
, 2
 (2)
 - 2
; 2
 | 2 | 125000
 125 000 руб.
 1 250 000,00 руб. с НДС
, 98500 р.
 98500р
 125000 ₽
 цена 125000
 по 45 000 руб
 $1200
 $ 1,200.50
 €1.250,00
 1250 €
 1250 EUR
 EUR 1250
 USD 990 net
 @ 1250.00
 1500 у.е.
 скидка 10%
 -10%
 арт. 123456
 арт.2T100384
 (арт. 77-15)
 код 00017
 № 4711
 №4711
 #4711
 инв. № 00456
 зав. №12345
 s/n 20190345
 S/N 20190345
 P/N 4711-002
 SKU 88123
 ID 88123
 Art.-Nr. 4711
 No. 5
 PO 450012
 ref. 17/B
 2T100384
 00012345
 4711-002-15
 12.03.2019
 от 12.03.2019
 до 15.04
 2019 г.
 2019г.в.
 ТУ 4161-001-12345678-2010
 ГОСТ 31592-2012
 Bonfiglioli
 BONFIGLIOLI
 bonfiglioli
 (Bonfiglioli)
, Bonfiglioli, Италия
 "Bonfiglioli"
 «Приводная Техника»
 /Италия/
 - Bonfiglioli
 пр-во Италия
 пр-ва РФ
 ф. Bonfiglioli
 ООО «Привод»
 НТЦ Приводная Техника
 made in Italy
 MADE IN ITALY
 (Italy)
 срочно
 СРОЧНО!
 Срочно
 не срочно
 НЕ СРОЧНО
 не менять
 не б/у
 б/у
 Б/У
 новый
 и т.д.
 в сборе
 В СБОРЕ
 в сб.
 в цех 2
 в 2 экз.
 с НДС
 со склада
 для конвейера
 для насоса №2
 на склад
 на 2 линию
 к мешалке
 о наличии сообщить
 у поставщика
 та же модель
 как в прошлый раз
 или аналог
 (или аналог)
 аналог не предлагать
 ЗИП
 резерв
 склад
 СКЛАД
 ТОРГ
 цех 3
 см. чертёж
 ок
 нет
 редуктор
 - редуктор червячный
 масса 120 кг
 120 кг
 a spare
 as before
 as per drawing
 incl. VAT
 for pump 2
 FOR PUMP
 for a conveyor
 to be confirmed
 or equal
 in stock
 urgent
 URGENT
 spare
 SPARE PART
 new
 used
 Used
 gearbox
 GEAR UNIT
 ASAP
 TBC
 (see note)
 (old stock)
 // срочно
 -> на склад
 => ok
 ✓
 /2 шт/
.2шт
 ОДИН
 ЛЕВ.
 www.example.com
, I need 2
, 3D model please
, e.g. next week
, w/c 12 May
 ж/д доставка
 DELIVERY BY FRIDAY
 ДЛЯ КОНВЕЙЕРА
 for line 3
, срочно, склад №2
""")

QUANTITY_FORMS = _lines("""
{code}, {number} шт.
{code} {number} шт
{code} - {number} pcs
{code} ({number} шт.)
{code} qty {number}
{code} кол-во: {number}
{number} x {code}
3) {number} шт. Редуктор {code}
""")

# Whole remarks, which may stand on either side of a code and in any case.
EVERYDAY = _lines("""
срочно
очень срочно
не срочно
склад №2
на склад
для линии 3
для цеха 5
как в прошлый раз
по договору 17/2024
счёт на ООО «Ромашка»
доставка до терминала
самовывоз
оплата по факту
нужен паспорт
до 15 мая
уточнить наличие
взамен вышедшего из строя
для Иванова
спасибо
просим подтвердить срок
или аналог
в наличии?
urgent
for line 3
as before
same as last order
deliver to gate 4
please confirm lead time
by Friday
attn John Smith
our PO 4471
price and availability please
for stock
spare
replacement for the old one
thanks
call before delivery
""")

# Technical wishes. They leave the code as it is, but send it to review if it does not meet them.
WISHES_BEFORE = _lines("""
Мотор-редуктор ¶
Двигатель 5,5 кВт 1400 об/мин и редуктор ¶
""")

WISHES_AFTER = _lines("""
 с маслом
 С МАСЛОМ
 без масла
 с двигателем 5,5 кВт
 с эл.дв. АИР132М4
 с э/д 7,5 кВт 1500 об/мин
 под двигатель 11 кВт
 мотор отдельно
 5,5 кВт
, 5,5кВт
 1400 об/мин
 n1=1400
 n=1400 об/мин
 P=5,5 кВт
 М=900 Нм
 7.5 kW
 1450 rpm
 10 HP
 with oil
 WITH OIL
 RAL 5010
 и муфта
 И МУФТА
 в к-те с муфтой
 + муфта
 +муфта МУВП
 а также муфта
 and coupling
 AND COUPLING
 c/w coupling
 & coupling
 без двигателя
 w/o motor
""")

OTHER_PRODUCTS = _lines("""
Подшипник 6208-2RS
Подшипник 22212 EK C3
Подшипник роликовый 32210 A
Подшипник игольчатый TA 2020
Подшипник IKO TA 202 Z
Bearing 7205 A 2RS
Bearing HK 2020 B
Ремень клиновой A 50
Ремень A 50 2 шт.
Ремень A 50, 2 шт
Ремень A 50 3
Ремень А-1250
Ремень А 1032
Ремень А 1400 ГОСТ 1284.1-89
Ремень A-60 2 10 шт
Ремень XPA 1250
V-belt A 41 2 pcs
V-belt A 50 - 3
V-belt A 603
Belt A50 x 2
A 50
A50
A 50 2 шт
A 41 3 pcs
Болт BN 56 М8
Болт BN 56 М8х20
Болт М8х30 A2-70 DIN 933
Винт BN 610 M6x20
Гайка BN 117 M10
Шайба BN 715 8,4
Bolt BN 56 M8
Screw BN 272 M5
BN 56 M8
BN 610 M6x20
Шпилька ASTM A 193 B7
Сталь ASTM A 352 LCB
Лист ASTM A 653
Арматура А500С 12 мм
Бумага A4 80 г/м2
Аккумулятор A 412/100
Samsung A50 4/64
Автомат 3P 50 А 30 мА
Реле давления Danfoss RT 110
Термостат RT 101
Thermostat RT 14
Трансформатор тока ТА 100/50
Труба HDPE 110 SDR 17
Труба HDP 110
Кнопка XA 21
Масло Shell Omala S2 GX 220
Масло ТАД-17 20 л
Манжета 1.2-50х70-1
Муфта МУВП 250-32
Цепь ПР-19,05-3180
Кабель ВВГ 3х2,5
Электродвигатель АИР 80 А4 1,1 кВт
Электродвигатель А 100 L4
Электродвигатель 5А 160 S4
Двигатель 4А 112 М4
Motor ABB M3BP 160 MLA 4
CMRV 050-30-0,37/1500
CHM 063 i=40 PAM 80 B14
Мотор-редуктор CMRV 075-50-28-0,75-B3
Редуктор 1Ц2У-160-31,5-12
Редуктор Ч-80-40-51-У3
Редуктор 2Ч-63-40
Редуктор 9Ч-50-20
Редуктор РМ-350-31,5
Мотор-редуктор 3МП-40-56-110
Мотор-редуктор МЧ-100-40
SEW KA 47 DRS71M4
SEW SA 57/T DRN80M4
SEW FA 67 B
SEW R 47 DRS80S4 i=25
Nord SK 9022.1 A 90 2
Flender B3 SH 09 A 50
Rossi MR V 50 UO3A
STM RMI 50 S 1/28 PAM 71
Bonfiglioli W 75 U 20 P90 B5
Bonfiglioli VF 49 A 28 P63 B14 B3
Bonfiglioli VF 44 A 20 P63 B5 B3 BN 63B4
Bonfiglioli W 63 U 30 P80 B5 B3 BN 80A4
Bonfiglioli C 100 2 P 14.9 P200 B3 BN 200L 4
Bonfiglioli F 41 2 H40 F1A 18.9 P100 H1
Bonfiglioli TA 35 35 D A 15
Bonfiglioli 305 L2 25.9 HC P132
Итого: 125 000,00
Доставка до склада
Счёт 12/4-19/120 от 03.04
Договор 15/2-20/2019
12.03.2019
100 3 25.0
та 50 штук
ха ха
rap music
Please give a 20 2 day lead time
Total a 502 items
Старт 50
""")
