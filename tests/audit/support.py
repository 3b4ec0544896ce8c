from click.testing import CliRunner

from ordercode.cli.group import cli

UNIT = "HDO 100 3 25.0 LP L 1 VP"


def rules(*arguments, lang="en"):
    call = ["rules", *map(str, arguments), "--lang", lang]
    return CliRunner().invoke(cli, call, catch_exceptions=False, env={"COLUMNS": "100"})


def site(root, files):
    for name, text in files.items():
        path = root / name
        path.parent.mkdir(exist_ok=True)
        first = "format = 1" if name.endswith(".toml") else "# source: Our list"
        path.write_text(f"{first}\n{text}\n", encoding="utf-8")
    return root


def rule(when, passes=f"{UNIT} B3", fails=f"{UNIT} B7", more=""):
    given = {"passes": passes, "fails": fails}
    examples = "".join(f'{key} = ["{code}"]\n' for key, code in given.items() if code)
    head = 'id = "site.rule"\nsource = "Our list"\nmessage.en = "Not sold."'
    return f'[[rule]]\n{head}\nwhen = "{when}"\n{examples}{more}\n'


def override(id, severity):
    return f'[[override]]\nid = "{id}"\nseverity = "{severity}"\n'
