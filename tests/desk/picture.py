"""Draws docs/desk.svg: python -m tests.desk.picture"""

import asyncio
import re
from pathlib import Path

from tests.desk.clerk import VALID, WORM, at_the_desk

PICTURE = Path(__file__).parents[2] / "docs" / "desk.svg"


async def draw():
    async with at_the_desk(size=(104, 28)) as clerk:
        await clerk.type(f"{VALID}\n{WORM}\nHDO 120 3 32.0 LP L 1 VP V5")
        svg = clerk.app.export_screenshot(title="ordercode desk", simplify=True)
    # Rich links a web font and its own site.
    svg = re.sub(r"@font-face \{.*?\}|<!--.*?-->", "", svg, flags=re.DOTALL)
    svg = svg.replace("Fira Code,", "Menlo, Consolas, DejaVu Sans Mono,")
    return "".join(f"{line.rstrip()}\n" for line in svg.splitlines() if line.strip())


if __name__ == "__main__":
    PICTURE.write_text(asyncio.run(draw()), "utf-8")
