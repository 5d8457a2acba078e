"""Write the pages that are made from the code. Usage: pages.py COMMAND [--check]"""

import sys

import manual
import reference
from headers import ROOT


def main(command: str, *flags: str) -> None:
    for name, text in ("reference.md", reference.page()), ("sjssp.1", manual.page(command)):
        path = ROOT / "docs" / name
        if "--check" not in flags:
            path.write_text(text, encoding="utf-8")
        elif path.read_text(encoding="utf-8") != text:
            sys.exit(f"docs/{name} is out of date; run ./dev docs")


if __name__ == "__main__":
    main(*sys.argv[1:])
