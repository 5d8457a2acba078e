"""Tables in Markdown, printed a row at a time."""


class Table:
    def __init__(self, title: str, *headings: str) -> None:
        self.met = True
        print(f"\n{title}\n")
        self.row(*headings)
        print("|" + "---|" * len(headings))

    def row(self, *cells: object) -> None:
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)

    def judged(self, figure: str, met: bool) -> str:
        """A figure that has a target."""
        self.met &= met
        return figure if met else f"**{figure}, missed**"
