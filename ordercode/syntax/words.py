"""What people write around a code, in Russian and English, that its shape would not give away."""

import re


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


# These want a word after them. Left dangling they are more likely a slip: OF for OP.
LEADING = _set(
    """a an as at by in is it no of on or to
    а в во до за и из к ко на не но о об от по с со та то у"""
)
SHORT = LEADING | _set(
    """all also alt and any are art asap base belt best body box buy but call can case code copy
    cost date day days dept dia done draw due dwg each end eta euro ex exw fast fit for free from
    full gear good has have help high hold id if inc incl info into item job just kit last left
    like line list lot low made main make mill mix more must need net new next non none nos not
    note now nr off oil ok old one only open our out pack paid pair part pc pcs per plus pls po
    pos pump qty ral ref rev rush sale same see send ser set ship site size sku some spec tag tba
    tbc tbd test than that the this top two type unit use used vat very was we week will with work
    www year yes
    eur usd gbp rub din iso ltd llc gmbh spa abb fag nord sew skf weg
    аир аис арт без бу вал вес все гост да дв для доп ед же зав зак зам зао зип изд или инв ип исп
    как код кол комп кот кпп мех мин над нам нас ндс нет нов нтц оао ок омтс ооо ост пао под поз при
    про раз ред рез рем руб рф сб сер см срок так там тел тех тип тмц том торг ту уже упак цел цена
    цех шт экз это"""
)

_COUNTED = r"шт|штук[аи]?|ед|экз|компл|к-та?|pcs?|pieces?|pz|ea|off|nos|items?|sets?|units?"
_MEASURED = r"кг|квт|об|нм|мм|kg|kw|hp|rpm|nm|mm"
_MONEY = r"(?:[$€£₽]|eur|usd|rub)(?!\s?[0-9])|руб|у\.е"
_APART = r"(?<![^\s,;(\[])"
_WORD_END = r"(?![^\W\d])"

# Figures and abbreviations that a grammar would take for fields, or stumble over half-way.
ASIDE = re.compile(
    rf"""
      (?P<code> \(\s*(?:i\s*=?\s*)?[0-9з.,]+\s*[xх×*] | [xх×*]\s*[0-9з]+\s*[cс]\s*(?:[)/]|$) )
    | (?: (?<![^\s,;(\[=]) (?:[xх×*]\s*)? [0-9]{{1,4}} | (?<=[-/.])[0-9]{{1,2}} )
      \s*(?:{_COUNTED}){_WORD_END} (?!\.?\s?[0-9]{{1,2}}\s*$)
    | {_APART} (?:
        [0-9]+(?:[.,][0-9]+)?\s*(?:{_MEASURED}){_WORD_END}
      | (?:[0-9]{{1,3}}\s)?[0-9]{{3}}(?:[.,][0-9]+)?\s*(?:{_MONEY}|р\.)
      | [0-9][0-9.,]*\s*(?:{_MONEY})
      | [0-9]{{3}}\s*вт{_WORD_END}
      | [0-9]{{4,}}\s*(?:р|г){_WORD_END}(?!\s*[0-9])
      | (?:-|(?<!S[0-9]\s)(?<!S[0-9]\s-\s))[0-9]{{1,2}}%
      | [0-9]{{1,2}}\.[0-9]{{2}}\.[0-9]{{2,4}}(?![0-9])
      | II\s?[123]\s?[DG]
      | (?:n[12]?|[pрmм][12]?|u|fs|sf)\s*=\s*[0-9]
      | (?:[sp]/n|w/o|c/w|[бэ]/[удн]|к-во|к-те?|пр-в[оа]|т\.\s?[кде]\.){_WORD_END}
      | (?P<doubtful> [xх×*]\s*[0-9]{{1,3}}(?!\w|[.,][0-9]) | [0-9]{{1,3}}\s?[xх×](?!\s*\w)
        | (?=[0-9])\w*?[0-9]{{6}} | [0-9]{{4}}-[0-9]+-[0-9]+ )
    )
    | (?:[×*]\s?|(?-i:(?<=[0-9])[xх]))[0-9]{{1,3}}\s*$
    """,
    re.IGNORECASE | re.VERBOSE,
)

# Belts, screws, steels and thermostats are also named A, BN or RT with a figure.
OTHER_PRODUCT = re.compile(
    r"""(?<![^\W\d_])(?:
        ремень|ремни|подшипник|болт|винт[ыа]?\b|гайк|шайб|шпильк|штифт|заклёпк|заклепк|сталь|лист\b
      | труб[аы]|арматур|кабел|аккумулятор|батаре|бумаг|реле|термостат|датчик|трансформатор|кнопк
      | автомат\b|выключател|клапан|фильтр|манжет|сальник|краск|масло\b|смазк|шин[аы]\b
      | (?:belt|bearing|bolt|screw|nut|washer|stud|pin|rivet|steel|pipe|cable|battery|paper|relay
        | thermostat|sensor|switch|valve|filter|seal|tyre)s?\b
      | astm|aisi|bossard|danfoss|nord\b|samsung|sew\b|flender
    )""",
    re.IGNORECASE | re.VERBOSE,
)
DRIVE = re.compile(r"редуктор|мотор|двигател|привод|gear|motor|drive|reducer|bonfiglioli", re.I)
