"""Giving tables to the command, and looking at the shop that it reads from them."""

import json

from command import CommandCase


class TableCase(CommandCase):
    STANDARD_ERROR = r"\A(note: .*\n)*\Z"

    def put(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def convert(self, *words):
        """The shop as JSON. The notes are kept for `noted`."""
        done = self.sjssp("convert", *words)
        self.notes = done.stderr
        return json.loads(done.stdout)

    def read(self, text, *words):
        return self.convert(self.put("t.csv", text), *words)

    def refusal(self, text, *words, status=1):
        return self.sjssp("convert", self.put("t.csv", text), *words, status=status).stderr

    def noted(self, words):
        self.assertIn(words, self.notes)


def routes(shop):
    """By job, each operation as (machine, duration), or as a list of those if it has a choice."""

    def pair(mode):
        return mode["machine"], mode["duration"]

    return {
        job["name"]: [
            [pair(mode) for mode in step["modes"]] if "modes" in step else pair(step)
            for step in job["operations"]
        ]
        for job in shop["jobs"]
    }


def durations(shop):
    return [step["duration"] for job in shop["jobs"] for step in job["operations"]]


def by_name(parts):
    return {part["name"]: part for part in parts}
